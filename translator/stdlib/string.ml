(* Strings, besides the primitives. *)

let compare a b = compare a b
let equal a b = a = b
let empty = ""
let cat front back = front ^ back
let unsafe_get text index = text.[index]
let escaped text = _escape '"' text
let of_bytes bytes = Bytes.to_string bytes
let to_bytes text = Bytes.of_string text
let init count character = of_bytes (Bytes.init count character)

let _check caller size start count =
  if start < 0 || count < 0 || start > size - count then invalid_arg caller

let blit source start target at count = Bytes.blit_string source start target at count
let unsafe_blit = blit

let iter visit text = for index = 0 to length text - 1 do visit text.[index] done
let iteri visit text = for index = 0 to length text - 1 do visit index text.[index] done
let map transform text = init (length text) (fun index -> transform text.[index])
let mapi transform text = init (length text) (fun index -> transform index text.[index])

let fold_left combine total text =
  let rec from index total =
    if index = length text then total else from (index + 1) (combine total text.[index])
  in
  from 0 total

let fold_right combine text total =
  let rec from index total =
    if index < 0 then total else from (index - 1) (combine text.[index] total)
  in
  from (length text - 1) total

let exists wanted text =
  let rec from index = index < length text && (wanted text.[index] || from (index + 1)) in
  from 0

let for_all wanted text = not (exists (fun c -> not (wanted c)) text)

let starts_with prefix text = length prefix <= length text && sub text 0 (length prefix) = prefix

let ends_with suffix text =
  let start = length text - length suffix in
  start >= 0 && sub text start (length suffix) = suffix

let _with_first change text =
  if length text = 0 then text else make 1 (change text.[0]) ^ sub text 1 (length text - 1)

let capitalize_ascii text = _with_first Char.uppercase_ascii text
let uncapitalize_ascii text = _with_first Char.lowercase_ascii text

(* Searches give -1 for nothing, until the last step. *)

let rec _find_back text index c =
  if index < 0 || text.[index] = c then index else _find_back text (index - 1) c

let _refuse caller = invalid_arg ("String." ^ caller ^ " / Bytes." ^ caller)

let _search caller text start c =
  if start < 0 || start > length text then _refuse caller else _find text start c

let _search_back caller text start c =
  if start < -1 || start >= length text then _refuse caller else _find_back text start c

let _found index = if index < 0 then raise Not_found else index
let _found_opt index = if index < 0 then None else Some index
let index text c = _found (_find text 0 c)
let index_opt text c = _found_opt (_find text 0 c)
let index_from text start c = _found (_search "index_from" text start c)
let index_from_opt text start c = _found_opt (_search "index_from_opt" text start c)
let rindex text c = _found (_find_back text (length text - 1) c)
let rindex_opt text c = _found_opt (_find_back text (length text - 1) c)
let rindex_from text start c = _found (_search_back "rindex_from" text start c)
let rindex_from_opt text start c = _found_opt (_search_back "rindex_from_opt" text start c)
let contains text c = _find text 0 c >= 0
let contains_from text start c = _search "contains_from" text start c >= 0

let rcontains_from text start c =
  if start < 0 then _refuse "rcontains_from" else _search_back "rcontains_from" text start c >= 0

let to_seqi text =
  let rec from index () =
    if index = length text then Seq.Nil else Seq.Cons ((index, text.[index]), from (index + 1))
  in
  from 0

let to_seq text =
  let rec from index () =
    if index = length text then Seq.Nil else Seq.Cons (text.[index], from (index + 1))
  in
  from 0

let of_seq characters = Buffer.contents (Buffer.of_seq characters)

(* Binary encodings of integers. [to_bytes] copies nothing. *)

let get_uint8 text at = Bytes.get_uint8 (to_bytes text) at
let get_int8 text at = Bytes.get_int8 (to_bytes text) at
let get_uint16_le text at = Bytes.get_uint16_le (to_bytes text) at
let get_uint16_be text at = Bytes.get_uint16_be (to_bytes text) at
let get_int16_le text at = Bytes.get_int16_le (to_bytes text) at
let get_int16_be text at = Bytes.get_int16_be (to_bytes text) at
let get_int32_le text at = Bytes.get_int32_le (to_bytes text) at
let get_int32_be text at = Bytes.get_int32_be (to_bytes text) at
let get_int64_le text at = Bytes.get_int64_le (to_bytes text) at
let get_int64_be text at = Bytes.get_int64_be (to_bytes text) at
let get_uint16_ne = get_uint16_le
let get_int16_ne = get_int16_le
let get_int32_ne = get_int32_le
let get_int64_ne = get_int64_le

(* Deprecated, but common in older books. *)

let uppercase text = map Char.uppercase text
let lowercase text = map Char.lowercase text
let capitalize text = _with_first Char.uppercase text
let uncapitalize text = _with_first Char.lowercase text
let copy text = text
let create count = Bytes.create count
let set bytes index c = Bytes.set bytes index c
let fill bytes start count c = Bytes.fill bytes start count c
let unsafe_set = set
let unsafe_fill = fill
