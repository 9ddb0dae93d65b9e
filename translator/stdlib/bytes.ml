(* Mutable bytes, besides the primitives. [to_string] shares the bytes until they next change, and
   that change may then copy them all. So what reads only a part of them does without it. *)

let create count = make count '\000'
let empty = of_string ""
let unsafe_get bytes index = get bytes index
let unsafe_set bytes index c = set bytes index c
let unsafe_of_string text = of_string text
let copy bytes = sub bytes 0 (length bytes)

let init count character =
  let bytes = create count in
  for index = 0 to count - 1 do set bytes index (character index) done;
  bytes

(* Only [set] lets the machine drop a dead string that shares the bytes, instead of copying. *)
let _own bytes = if length bytes > 0 then set bytes 0 (get bytes 0)

let fill bytes start count c = _own bytes; _fill bytes (start, count) c
let blit source start target at count = _own target; _blit source target (start, at, count)
let blit_string source start target at count = _own target; _blit_string source target (start, at, count)
let unsafe_fill = fill
let unsafe_blit = blit
let unsafe_blit_string = blit_string
let cat front back = of_string (to_string front ^ to_string back)
let concat separator parts = of_string (String.concat (to_string separator) (List.map to_string parts))
let iter visit bytes = for index = 0 to length bytes - 1 do visit (get bytes index) done
let iteri visit bytes = for index = 0 to length bytes - 1 do visit index (get bytes index) done
let map transform bytes = init (length bytes) (fun index -> transform (get bytes index))
let mapi transform bytes = init (length bytes) (fun index -> transform index (get bytes index))

let fold_left combine total bytes =
  let total = ref total in
  for index = 0 to length bytes - 1 do total := combine !total (get bytes index) done;
  !total

let fold_right combine bytes total =
  let total = ref total in
  for index = length bytes - 1 downto 0 do total := combine (get bytes index) !total done;
  !total

let exists wanted bytes = Array._first_from 0 (fun index -> wanted (get bytes index)) (length bytes) >= 0
let for_all wanted bytes = not (exists (fun c -> not (wanted c)) bytes)

let extend bytes before after =
  let result = create (length bytes + before + after) in
  let start = max 0 (-before) and at = max 0 before in
  let count = min (length bytes - start) (length result - at) in
  if count > 0 then blit bytes start result at count;
  result

let _search caller bytes start c =
  if start < 0 || start > length bytes then String._refuse caller else _find bytes start c

let rec _find_back bytes index c =
  if index < 0 || get bytes index = c then index else _find_back bytes (index - 1) c

let _search_back caller bytes start c =
  if start < -1 || start >= length bytes then String._refuse caller else _find_back bytes start c

let index_from bytes start c = String._found (_search "index_from" bytes start c)
let index_from_opt bytes start c = String._found_opt (_search "index_from_opt" bytes start c)
let contains_from bytes start c = _search "contains_from" bytes start c >= 0
let index bytes c = index_from bytes 0 c
let index_opt bytes c = index_from_opt bytes 0 c
let contains bytes c = contains_from bytes 0 c
let rindex_from bytes start c = String._found (_search_back "rindex_from" bytes start c)
let rindex_from_opt bytes start c = String._found_opt (_search_back "rindex_from_opt" bytes start c)
let rindex bytes c = rindex_from bytes (length bytes - 1) c
let rindex_opt bytes c = rindex_from_opt bytes (length bytes - 1) c

let rcontains_from bytes start c =
  if start < 0 then String._refuse "rcontains_from" else _search_back "rcontains_from" bytes start c >= 0

let _has_at start part bytes =
  length part <= length bytes && sub_string bytes start (length part) = to_string part

let starts_with prefix bytes = _has_at 0 prefix bytes
let ends_with suffix bytes = _has_at (length bytes - length suffix) suffix bytes
let split_on_char c bytes = List.map of_string (String.split_on_char c (to_string bytes))
let escaped bytes = of_string (String.escaped (to_string bytes))
let capitalize_ascii bytes = of_string (String.capitalize_ascii (to_string bytes))
let uncapitalize_ascii bytes = of_string (String.uncapitalize_ascii (to_string bytes))
let trim bytes = of_string (String.trim (to_string bytes))
let uppercase_ascii bytes = of_string (String.uppercase_ascii (to_string bytes))
let lowercase_ascii bytes = of_string (String.lowercase_ascii (to_string bytes))
let equal a b = length a = length b && compare a b = 0

let to_seqi bytes =
  let rec from index () =
    if index = length bytes then Seq.Nil else Seq.Cons ((index, get bytes index), from (index + 1))
  in
  from 0

let to_seq bytes = Seq.map snd (to_seqi bytes)
let of_seq characters = of_string (String.of_seq characters)

(* Binary encodings of integers. The processor is little-endian. *)

let _signed bits n = (n lsl (63 - bits)) asr (63 - bits)
let get_uint8 bytes at = Char.code (get bytes at)
let get_int8 bytes at = _signed 8 (get_uint8 bytes at)
let get_uint16_le bytes at = get_uint8 bytes at lor (get_uint8 bytes (at + 1) lsl 8)
let get_uint16_be bytes at = (get_uint8 bytes at lsl 8) lor get_uint8 bytes (at + 1)
let get_int16_le bytes at = _signed 16 (get_uint16_le bytes at)
let get_int16_be bytes at = _signed 16 (get_uint16_be bytes at)
let _get_uint32_le bytes at = get_uint16_le bytes at lor (get_uint16_le bytes (at + 2) lsl 16)
let _get_uint32_be bytes at = (get_uint16_be bytes at lsl 16) lor get_uint16_be bytes (at + 2)
let get_int32_le bytes at = Int32.of_int (_get_uint32_le bytes at)
let get_int32_be bytes at = Int32.of_int (_get_uint32_be bytes at)
let get_int64_le bytes at = Int64._join (_get_uint32_le bytes (at + 4)) (_get_uint32_le bytes at)
let get_int64_be bytes at = Int64._join (_get_uint32_be bytes at) (_get_uint32_be bytes (at + 4))

let set_uint8 bytes at n = set bytes at (Char.unsafe_chr n)

(* Nothing is written unless all of it fits. *)
let _reserve bytes at count = String._check "index out of bounds" (length bytes) at count

let _set_le count bytes at n =
  _reserve bytes at count;
  for i = 0 to count - 1 do set_uint8 bytes (at + i) (n asr (8 * i)) done

let _set_be count bytes at n =
  _reserve bytes at count;
  for i = 0 to count - 1 do set_uint8 bytes (at + count - 1 - i) (n asr (8 * i)) done

let _high_half n = fst (Int64._halves n)
let set_uint16_le bytes at n = _set_le 2 bytes at n
let set_uint16_be bytes at n = _set_be 2 bytes at n
let set_int32_le bytes at n = _set_le 4 bytes at (Int32.to_int n)
let set_int32_be bytes at n = _set_be 4 bytes at (Int32.to_int n)

let set_int64_le bytes at n =
  _reserve bytes at 8;
  _set_le 4 bytes at (Int64.to_int n);
  _set_le 4 bytes (at + 4) (_high_half n)

let set_int64_be bytes at n =
  _reserve bytes at 8;
  _set_be 4 bytes at (_high_half n);
  _set_be 4 bytes (at + 4) (Int64.to_int n)

let set_int8 = set_uint8
let set_int16_le = set_uint16_le
let set_int16_be = set_uint16_be
let get_uint16_ne = get_uint16_le
let get_int16_ne = get_int16_le
let get_int32_ne = get_int32_le
let get_int64_ne = get_int64_le
let set_uint16_ne = set_uint16_le
let set_int16_ne = set_int16_le
let set_int32_ne = set_int32_le
let set_int64_ne = set_int64_le

(* Deprecated. These take the text to be in Latin-1. *)

let uppercase bytes = map Char.uppercase bytes
let lowercase bytes = map Char.lowercase bytes
let capitalize bytes = of_string (String.capitalize (to_string bytes))
let uncapitalize bytes = of_string (String.uncapitalize (to_string bytes))
