(* An AVL dictionary that exports its key module. *)
module type KEY = sig type t val compare : t -> t -> int val show : t -> string end

module type DICTIONARY = sig
  module Key : KEY
  type 'a t
  exception Missing of Key.t
  val empty : 'a t
  val add : Key.t -> 'a -> 'a t -> 'a t
  val find : Key.t -> 'a t -> 'a
  val outline : 'a t -> string
end

module Avl (K : KEY) : DICTIONARY with module Key = K = struct
  module Key = K
  type 'a t = Empty | Node of 'a t * (Key.t * 'a) * 'a t * int
  exception Missing of Key.t

  let empty = Empty
  let height = function Empty -> 0 | Node (_, _, _, h) -> h
  let node l entry r = Node (l, entry, r, 1 + max (height l) (height r))
  let lean = function Empty -> 0 | Node (l, _, r, _) -> height r - height l
  let to_left = function Node (a, x, Node (b, y, c, _), _) -> node (node a x b) y c | tree -> tree
  let to_right = function Node (Node (a, x, b, _), y, c, _) -> node a x (node b y c) | tree -> tree

  let balanced l entry r =
    match height r - height l with
    | 2 -> to_left (node l entry (if lean r < 0 then to_right r else r))
    | -2 -> to_right (node (if lean l > 0 then to_left l else l) entry r)
    | _ -> node l entry r

  let rec add key value = function
    | Empty -> node Empty (key, value) Empty
    | Node (l, ((own, _) as entry), r, _) ->
      let order = Key.compare key own in
      if order = 0 then node l (key, value) r
      else if order < 0 then balanced (add key value l) entry r
      else balanced l entry (add key value r)

  let rec find key = function
    | Empty -> raise (Missing key)
    | Node (l, (own, value), r, _) -> (match Key.compare key own with 0 -> value | order -> find key (if order < 0 then l else r))

  let rec outline = function Empty -> "" | Node (l, (key, _), r, _) -> "(" ^ outline l ^ Key.show key ^ outline r ^ ")"
end

module Names = Avl (struct
  type t = string
  let show = String.lowercase_ascii
  let compare a b = compare (show a) (show b)
end)

let () =
  let ages = List.fold_left (fun d name -> Names.add name (String.length name) d) Names.empty [ "Al"; "Bea"; "Eve"; "Dora"; "Cy"; "BEA" ] in
  print_endline (Names.outline ages);
  try List.iter (fun name -> print_int (Names.find name ages)) [ "dora"; "AL"; "Zed" ]
  with Names.Missing name -> print_endline (" no " ^ Names.Key.show name)
