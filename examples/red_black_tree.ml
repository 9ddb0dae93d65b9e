(* Red-black trees, where one or-pattern does all the rebalancing. *)

type colour = Red | Black
type 'a tree = Leaf | Node of colour * 'a tree * 'a * 'a tree

let balance = function
  | Black, Node (Red, Node (Red, a, x, b), y, c), z, d
  | Black, Node (Red, a, x, Node (Red, b, y, c)), z, d
  | Black, a, x, Node (Red, Node (Red, b, y, c), z, d)
  | Black, a, x, Node (Red, b, y, Node (Red, c, z, d)) ->
    Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | colour, left, x, right -> Node (colour, left, x, right)

let insert tree x =
  let rec into = function
    | Leaf -> Node (Red, Leaf, x, Leaf)
    | Node (colour, left, y, right) when x < y -> balance (colour, into left, y, right)
    | Node (colour, left, y, right) when x > y -> balance (colour, left, y, into right)
    | present -> present
  in
  match into tree with Node (_, left, y, right) -> Node (Black, left, y, right) | Leaf -> Leaf

(* Draws a tree on its side, with red nodes in parentheses. *)
let rec draw indent = function
  | Leaf -> ()
  | Node (colour, left, x, right) ->
    let label = string_of_int x and deeper = indent ^ "    " in
    draw deeper right;
    print_endline (indent ^ if colour = Red then "(" ^ label ^ ")" else label);
    draw deeper left

let () = List.init 12 succ |> List.fold_left insert Leaf |> draw ""
