(* Types are read, and make no difference to what runs. *)
type abstract
type ('a, 'b) either = Left of 'a | Right of 'b
type +'a producer = unit -> 'a
type nonrec count = int
type t = A | B
type u = t = A | B
type poly = { apply : 'a. 'a -> 'a }
type colour = [ `Red | `Rgb of int * int * int ]
type never = |
type boxed = Box of (int * int) [@@unboxed]
let identity : 'a. 'a -> 'a = fun x -> x
let first (type a) (x : a) _ : a = x
let add (a : int) (b : count) : int = a + b
let swap : ('a, 'b) either -> ('b, 'a) either = function Left x -> Right x | Right x -> Left x
let only : (int, never) either -> int = function Left n -> n | Right _ -> .
let[@inline] twice { apply } = (apply 1, apply "s")
let () =
  let (Box (a, b) : boxed) = Box (1, 2) in
  print_int (add (identity a) (first b ()) + only (swap (Right 4)));
  print_string (snd (twice { apply = identity }));
  match (`Red :> colour) with `Red -> print_string "red" | `Rgb _ -> ()
