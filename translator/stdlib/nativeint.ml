(* What only the processor's own integers have. The rest is in sized_integers.ml. *)

let _bits = 64
let _letter = "n"
let size = _bits
let of_int32 n = Int64._like zero (Int64._number n)
let to_int32 n = Int64.to_int32 n
