(* A leftist heap, applied to two orders. *)
module type ORDERED = sig type t val before : t -> t -> bool end

module type HEAP = sig
  type item
  type t
  exception Empty
  val empty : t
  val add : item -> t -> t
  val pop : t -> item * t
end

module Leftist (Order : ORDERED) : HEAP with type item = Order.t = struct
  type item = Order.t
  type t = Leaf | Node of { spine : int; top : item; long : t; short : t }
  exception Empty

  let empty = Leaf
  let spine = function Leaf -> 0 | Node { spine; _ } -> spine

  let node top a b =
    let long, short = if spine a < spine b then (b, a) else (a, b) in
    Node { spine = spine short + 1; top; long; short }

  let rec union a b =
    match (a, b) with
    | Leaf, other | other, Leaf -> other
    | Node x, Node y when Order.before y.top x.top -> union b a
    | Node x, _ -> node x.top x.long (union x.short b)

  let add item = union (node item Leaf Leaf)
  let pop = function Leaf -> raise Empty | Node n -> (n.top, union n.long n.short)
end

module Sorter (Heap : HEAP) = struct
  let rec drain heap = match Heap.pop heap with item, rest -> item :: drain rest | exception Heap.Empty -> []
  let sort items = drain (List.fold_right Heap.add items Heap.empty)
end

module By_size = struct type t = int let before = ( < ) end
module By_length = struct type t = string let before a b = String.length a > String.length b end
module Rising = Sorter (Leftist (By_size))
module Longest = Sorter (Leftist (By_length))

let () =
  List.iter (Printf.printf "%d ") (Rising.sort [ 5; 1; 4; 1; 9; 2; 6 ]);
  print_endline (String.concat " " (Longest.sort [ "ab"; "abcd"; ""; "a"; "abc" ]))
