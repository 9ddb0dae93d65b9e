(* A red-black set, and a set of such sets. *)
module type ORDERED = sig type t val compare : t -> t -> int end

module type SET = sig
  type element
  include ORDERED
  val of_list : element list -> t
  val mem : element -> t -> bool
  val elements : t -> element list
  val black_height : t -> int
end

module Red_black (E : ORDERED) : SET with type element := E.t = struct
  type t = Leaf | Red of node | Black of node
  and node = t * E.t * t

  let repair = function
    | Red (Red low, y, c), z, d -> Red (Black low, y, Black (c, z, d))
    | a, x, Red (b, y, Red high) -> Red (Black (a, x, b), y, Black high)
    | Red (a, x, Red (b, y, c)), z, d | a, x, Red (Red (b, y, c), z, d) -> Red (Black (a, x, b), y, Black (c, z, d))
    | node -> Black node

  let rec insert x = function Leaf -> Red (Leaf, x, Leaf) | Red node -> Red (below x node) | Black node -> repair (below x node)

  and below x ((left, y, right) as node) =
    match E.compare x y with 0 -> node | order when order < 0 -> (insert x left, y, right) | _ -> (left, y, insert x right)

  let of_list = List.fold_left (fun set x -> match insert x set with Red node -> Black node | set -> set) Leaf
  let rec elements = function Leaf -> [] | Red (l, x, r) | Black (l, x, r) -> elements l @ (x :: elements r)
  let compare a b = List.compare E.compare (elements a) (elements b)
  let rec black_height = function Leaf -> 0 | Red (l, _, _) -> black_height l | Black (l, _, _) -> 1 + black_height l

  let rec mem x = function
    | Leaf -> false
    | Red (l, y, r) | Black (l, y, r) -> let order = E.compare x y in order = 0 || mem x (if order < 0 then l else r)
end

module Ints = Red_black (Int)
module Families = Red_black (Ints)

let () =
  let squares = Ints.of_list (List.init 100 (fun i -> i * i)) in
  Printf.printf "%d %b %b\n" (Ints.black_height squares) (Ints.mem 49 squares) (Ints.mem 50 squares);
  Families.of_list (List.map Ints.of_list [ [ 2; 1 ]; [ 3 ]; [ 1; 2; 1 ]; [] ])
  |> Families.elements
  |> List.iter (fun set -> Printf.printf "{%s}" (String.concat "," (List.map string_of_int (Ints.elements set))))
