(* Characters, besides the primitives. *)

let compare a b = code a - code b
let equal a b = code a = code b
