(* A nested data type, and polymorphic recursion, behind a signature. *)
module Sequence : sig
  type +'a t
  exception Subscript of int
  val empty : 'a t
  val cons : 'a -> 'a t -> 'a t
  val get : 'a t -> int -> 'a
end = struct
  type 'a t = Nil | Even of ('a * 'a) t | Odd of 'a * ('a * 'a) t
  exception Subscript of int

  let empty = Nil

  let rec cons : 'a. 'a -> 'a t -> 'a t =
   fun x -> function Nil -> Odd (x, Nil) | Even pairs -> Odd (x, pairs) | Odd (y, pairs) -> Even (cons (x, y) pairs)

  let rec get : 'a. 'a t -> int -> 'a =
   fun items index ->
    match items with
    | Nil -> raise Not_found
    | Odd (x, pairs) -> if index = 0 then x else get (Even pairs) (index - 1)
    | Even pairs -> (if index mod 2 = 0 then fst else snd) (get pairs (index / 2))

  let get items index = try get items index with Not_found -> raise (Subscript index)
end

let letters = String.fold_right Sequence.cons "abcdefghijk" Sequence.empty
let () = try for i = 0 to 20 do print_char (Sequence.get letters i) done with e -> print_endline (Printexc.to_string e)
