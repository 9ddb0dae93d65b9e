(* Unicode scalar values. Each is its code point. *)

let min = 0
let max = 0x10ffff
let bom = 0xfeff
let rep = 0xfffd
let is_valid code = (min <= code && code < 0xd800) || (0xdfff < code && code <= max)

let of_int code =
  if is_valid code then code else invalid_arg (Printf.sprintf "%X is not an Unicode scalar value" code)

let unsafe_of_int code = code
let to_int u = u

let succ u =
  if u = max then invalid_arg "U+10FFFF has no successor" else if u = 0xd7ff then 0xe000 else u + 1

let pred u =
  if u = min then invalid_arg "U+0000 has no predecessor" else if u = 0xe000 then 0xd7ff else u - 1

let is_char u = u <= 0xff
let of_char c = Char.code c
let unsafe_to_char u = Char.unsafe_chr u

let to_char u =
  if is_char u then Char.chr u else invalid_arg (Printf.sprintf "U+%04X is not a latin1 character" u)

let equal a b = a = b
let compare a b = compare a b
let hash = to_int
