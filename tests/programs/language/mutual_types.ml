(* Types defined together keep all their constructors. *)
type tree = Node of int * forest
and forest = Nil | Trees of tree * forest
and summary = { size : int; total : int }
let rec of_tree (Node (n, children)) =
  let { size; total } = of_forest children in
  { size = size + 1; total = total + n }
and of_forest = function
  | Nil -> { size = 0; total = 0 }
  | Trees (t, rest) ->
    let a = of_tree t and b = of_forest rest in
    { size = a.size + b.size; total = a.total + b.total }
let s = of_tree (Node (1, Trees (Node (2, Nil), Trees (Node (3, Trees (Node (4, Nil), Nil)), Nil))))
let () = print_int s.size; print_char ' '; print_int s.total
type short = End | Same and long = Same of int | More
let () = match (Same 1 : long), Same with (Same n : long), Same -> print_int n | _ -> ()
