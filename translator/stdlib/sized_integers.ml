
(* The last part of each of Int32, Int64 and Nativeint, which follows from their arithmetic. *)

let of_float x = Int64._of_float zero x
let to_float n = Int64._convert 'f' n
let of_string text = Int64._parse zero text
let of_string_opt text = try Some (of_string text) with Failure _ -> None
let to_string n = Int64._convert 's' n

let one = of_int 1
let minus_one = of_int (-1)
let min_int = shift_left one (_bits - 1)
let max_int = sub min_int one
let neg n = sub zero n
let succ n = add n one
let pred n = sub n one
let lognot n = logxor n minus_one
let unsigned_rem a b = sub a (mul b (unsigned_div a b))

let abs n = if _is_negative n then neg n else n
let min a b = if compare a b <= 0 then a else b
let max a b = if compare a b >= 0 then a else b
let unsigned_compare a b = if _is_negative a = _is_negative b then compare a b else compare b a

(* Deprecated. The format ends in a conversion, which may or may not say its size. *)
let format text n =
  let last = String.length text - 1 in
  let start = if last > 0 && String.contains "lLn" text.[last - 1] then last - 1 else last in
  Printf.sprintf (String.sub text 0 start ^ _letter ^ String.sub text last 1) n
