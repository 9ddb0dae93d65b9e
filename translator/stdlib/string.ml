(* Strings, besides the primitives. *)

let compare a b = compare a b
let equal a b = a = b
