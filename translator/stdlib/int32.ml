(* What only 32-bit integers have. The rest is in sized_integers.ml. *)

let _bits = 32
let _letter = "l"
let of_int n = _make ((n lsl 31) asr 31)
let to_int n = _number n
let zero = _make 0
let bits_of_float x = Int64._bits_of_float zero x
let float_of_bits n = Int64._convert 'b' n

let _unsigned n = _number n land 0xffff_ffff
let _is_negative n = _number n < 0
let unsigned_to_int n = Some (_unsigned n)

let add a b = of_int (_number a + _number b)
let sub a b = of_int (_number a - _number b)
let mul a b = of_int (_number a * _number b)
let div a b = of_int (_number a / _number b)
let rem a b = _make (_number a mod _number b)
let unsigned_div a b = of_int (_unsigned a / _unsigned b)
let logand a b = _make (_number a land _number b)
let logor a b = _make (_number a lor _number b)
let logxor a b = _make (_number a lxor _number b)

(* OCaml leaves counts outside the width unspecified; processors take them modulo the width. *)
let shift_left n count = of_int (_number n lsl (count land 31))
let shift_right n count = _make (_number n asr (count land 31))
let shift_right_logical n count = of_int (_unsigned n lsr (count land 31))

let compare a b = compare (_number a) (_number b)
let equal a b = _number a = _number b
