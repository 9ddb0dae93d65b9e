(* What only Int64 has. The rest is in halves.ml and sized_integers.ml. *)

let _letter = "L"
let bits_of_float x = _bits_of_float zero x
let float_of_bits n = _convert 'b' n
let of_nativeint n = let high, low = Nativeint._halves n in _make high low
let to_nativeint n = let high, low = _halves n in Nativeint._make high low
