(* What only 32-bit integers have. The rest is in sized_integers.ml. *)

let _bits = 32
let _letter = "l"
let bits_of_float x = Int64._bits_of_float zero x
let float_of_bits n = Int64._convert 'b' n
