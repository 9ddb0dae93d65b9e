(* The arithmetic of Int64 and Nativeint. A number is a signed high half and an unsigned low half of 32
   bits each, so that every step is an operation on [int], which machine code does in place. *)

let _bits = 64

(* The number [high * 2^32 + low], wrapped around. *)
let _join high low = _make (((high + (low asr 32)) lsl 31) asr 31) (low land 0xffff_ffff)

let of_int n = _make (n asr 32) (n land 0xffff_ffff)
let to_int n = let high, low = _halves n in (high lsl 32) lor low
let zero = _make 0 0
let of_int32 n = of_int (Int32.to_int n)
let to_int32 n = Int32.of_int (to_int n)

let _is_negative n = let high, _ = _halves n in high < 0
let unsigned_to_int n = let high, _ = _halves n in if high asr 30 = 0 then Some (to_int n) else None

let add a b = let h, l = _halves a in let h', l' = _halves b in _join (h + h') (l + l')
let sub a b = let h, l = _halves a in let h', l' = _halves b in _join (h - h') (l - l')

(* The product of the low halves needs 64 bits, so it is made in two parts. *)
let mul a b =
  let h, l = _halves a in
  let h', l' = _halves b in
  let upper = l * (l' lsr 16) and lower = l * (l' land 0xffff) in
  _join ((h * l') + (l * h') + (upper lsr 16)) (((upper land 0xffff) lsl 16) + lower)

let div a b = Int64._divide '/' a b
let rem a b = Int64._divide '%' a b
let unsigned_div a b = Int64._divide 'u' a b
let logand a b = let h, l = _halves a in let h', l' = _halves b in _make (h land h') (l land l')
let logor a b = let h, l = _halves a in let h', l' = _halves b in _make (h lor h') (l lor l')
let logxor a b = let h, l = _halves a in let h', l' = _halves b in _make (h lxor h') (l lxor l')

(* OCaml leaves counts outside the width unspecified; processors take them modulo the width. *)
let shift_left n count =
  let high, low = _halves n and by = count land 31 in
  let moved = (low lsl by) land 0xffff_ffff in
  if count land 32 = 0 then _join ((high lsl by) lor (low lsr (32 - by))) moved else _join moved 0

(* [high] is extended beyond its 32 bits with what is to be shifted in. *)
let _shift_down high low count =
  let by = count land 31 in
  if count land 32 = 0 then _join (high asr by) (((high lsl (32 - by)) lor (low lsr by)) land 0xffff_ffff)
  else of_int (high asr by)

let shift_right n count = let high, low = _halves n in _shift_down high low count
let shift_right_logical n count = let high, low = _halves n in _shift_down (high land 0xffff_ffff) low count

let compare a b =
  let h, l = _halves a in
  let h', l' = _halves b in
  if h = h' then compare l l' else compare h h'

let equal a b = let h, l = _halves a in let h', l' = _halves b in h = h' && l = l'
