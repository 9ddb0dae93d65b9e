(* Booleans. *)

let not truth = not truth
let equal a b = a = b
let compare a b = compare a b
let to_int truth = if truth then 1 else 0
let to_float truth = if truth then 1. else 0.
let to_string truth = string_of_bool truth
let ( && ) a b = a && b
let ( || ) a b = a || b
