(* Balancing by one nested or-pattern. *)
type colour = Red | Black
type 'a tree = Leaf | Node of colour * 'a tree * 'a * 'a tree
let balance = function
  | Black, Node (Red, Node (Red, a, x, b), y, c), z, d
  | Black, Node (Red, a, x, Node (Red, b, y, c)), z, d
  | Black, a, x, Node (Red, Node (Red, b, y, c), z, d)
  | Black, a, x, Node (Red, b, y, Node (Red, c, z, d)) -> Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | colour, a, x, b -> Node (colour, a, x, b)
let insert tree x =
  let rec go = function
    | Leaf -> Node (Red, Leaf, x, Leaf)
    | Node (c, l, y, r) as node -> if x < y then balance (c, go l, y, r) else if x > y then balance (c, l, y, go r) else node
  in
  match go tree with Node (_, l, y, r) -> Node (Black, l, y, r) | Leaf -> assert false
let rec show = function
  | Leaf -> "."
  | Node (c, l, x, r) -> "(" ^ show l ^ (if c = Red then "r" else "b") ^ string_of_int x ^ show r ^ ")"
let () = print_endline (show (List.fold_left insert Leaf [5; 1; 9; 2; 3; 8; 7; 4; 6; 10; 3; 0]))
