(* Characters, besides the primitives. *)

let compare a b = code a - code b
let equal a b = code a = code b
let unsafe_chr n = chr (n land 255)
let escaped c = String._escape '\'' (String.make 1 c)
let lowercase_ascii c = match c with 'A' .. 'Z' -> chr (code c + 32) | _ -> c
let uppercase_ascii c = match c with 'a' .. 'z' -> chr (code c - 32) | _ -> c

(* Deprecated, but common in older books. These take a character to be in Latin-1. *)

let lowercase = function
  | ('\192' .. '\214' | '\216' .. '\222') as c -> chr (code c + 32)
  | c -> lowercase_ascii c

let uppercase = function
  | ('\224' .. '\246' | '\248' .. '\254') as c -> chr (code c - 32)
  | c -> uppercase_ascii c
