(* What only 64-bit integers have. The rest is in sized_integers.ml. *)

let _bits = 64
let _letter = "L"
let _number n = _convert 'n' n
let bits_of_float x = _bits_of_float zero x
let float_of_bits n = _convert 'b' n
let of_int32 n = _like zero (_number n)
let to_int32 n = _like Int32.zero (_number n)
let of_nativeint = of_int32
let to_nativeint n = _like Nativeint.zero (_number n)
