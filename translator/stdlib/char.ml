(* Characters, besides the primitives. *)

let compare a b = code a - code b
let equal a b = code a = code b
let unsafe_chr n = chr (n land 255)
let escaped c = String._escape '\'' (String.make 1 c)
let lowercase_ascii c = match c with 'A' .. 'Z' -> chr (code c + 32) | _ -> c
let uppercase_ascii c = match c with 'a' .. 'z' -> chr (code c - 32) | _ -> c
