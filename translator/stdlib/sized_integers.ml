
(* The second half of each of Int32, Int64 and Nativeint, which differ in [zero], [_bits] and [_letter]. *)

let of_int n = Int64._like zero n
let to_int n = Int64._convert 'i' n
let of_float = of_int
let to_float n = Int64._convert 'f' n
let of_string text = Int64._parse zero text
let of_string_opt text = try Some (of_string text) with Failure _ -> None
let to_string n = Int64._convert 's' n

let add a b = Int64._operate '+' a b
let sub a b = Int64._operate '-' a b
let mul a b = Int64._operate '*' a b
let div a b = Int64._operate '/' a b
let rem a b = Int64._operate '%' a b
let unsigned_div a b = Int64._operate 'u' a b
let unsigned_rem a b = sub a (mul b (unsigned_div a b))
let logand a b = Int64._operate '&' a b
let logor a b = Int64._operate '|' a b
let logxor a b = Int64._operate '^' a b
let shift_left n count = Int64._shift '<' n count
let shift_right n count = Int64._shift '>' n count
let shift_right_logical n count = Int64._shift 'u' n count

let one = of_int 1
let minus_one = of_int (-1)
let min_int = shift_left one (_bits - 1)
let max_int = sub min_int one
let neg n = sub zero n
let succ n = add n one
let pred n = sub n one
let lognot n = logxor n minus_one

let _is_negative n = Int64._number n < 0
let abs n = if _is_negative n then neg n else n
let compare a b = compare a b
let equal a b = a = b
let min a b = if compare a b <= 0 then a else b
let max a b = if compare a b >= 0 then a else b
let unsigned_compare a b = if _is_negative a = _is_negative b then compare a b else compare b a

let unsigned_to_int n =
  if _bits = 32 then Some (to_int n land 0xffff_ffff)
  else if equal (shift_right n 62) zero then Some (to_int n)
  else None

(* Deprecated. The format ends in a conversion, which may or may not say its size. *)
let format text n =
  let last = String.length text - 1 in
  let start = if last > 0 && String.contains "lLn" text.[last - 1] then last - 1 else last in
  Printf.sprintf (String.sub text 0 start ^ _letter ^ String.sub text last 1) n
