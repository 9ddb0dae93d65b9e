(* Mutable bytes, besides the primitives. They are arrays of characters. *)

let create count = make count '\000'
let empty = of_string ""
let unsafe_get bytes index = get bytes index
let unsafe_set bytes index c = set bytes index c
let to_string bytes = _read bytes 0 (length bytes)
let unsafe_to_string bytes = to_string bytes
let unsafe_of_string text = of_string text
let copy bytes = Array.copy bytes

let init count character =
  let bytes = create count in
  for index = 0 to count - 1 do set bytes index (character index) done;
  bytes

let sub_string bytes start count =
  String._check "String.sub / Bytes.sub" (length bytes) start count;
  _read bytes start count

let sub bytes start count = of_string (sub_string bytes start count)

let fill bytes start count c =
  String._check "String.fill / Bytes.fill" (length bytes) start count;
  Array.fill bytes start count c

let blit source start target at count =
  String._check "Bytes.blit" (length source) start count;
  String._check "Bytes.blit" (length target) at count;
  Array.blit source start target at count

let blit_string = String.blit
let cat front back = Array.append front back
let concat separator parts = of_string (String.concat (to_string separator) (List.map to_string parts))
let iter visit bytes = for index = 0 to length bytes - 1 do visit (get bytes index) done
let iteri visit bytes = for index = 0 to length bytes - 1 do visit index (get bytes index) done
let map transform bytes = init (length bytes) (fun index -> transform (get bytes index))
let mapi transform bytes = init (length bytes) (fun index -> transform index (get bytes index))
let fold_left combine total bytes = Array.fold_left combine total bytes
let fold_right combine bytes total = Array.fold_right combine bytes total
let exists wanted bytes = Array.exists wanted bytes
let for_all wanted bytes = Array.for_all wanted bytes

let extend bytes before after =
  let result = create (length bytes + before + after) in
  let start = max 0 (-before) and at = max 0 before in
  let count = min (length bytes - start) (length result - at) in
  if count > 0 then blit bytes start result at count;
  result

let _search caller bytes start c =
  if start < 0 || start > length bytes then String._refuse caller
  else Array._first_from start (fun index -> get bytes index = c) (length bytes)

let index_from bytes start c = String._found (_search "index_from" bytes start c)
let index_from_opt bytes start c = String._found_opt (_search "index_from_opt" bytes start c)
let contains_from bytes start c = _search "contains_from" bytes start c >= 0
let index bytes c = index_from bytes 0 c
let index_opt bytes c = index_from_opt bytes 0 c
let contains bytes c = contains_from bytes 0 c
let rindex bytes c = String.rindex (to_string bytes) c
let rindex_opt bytes c = String.rindex_opt (to_string bytes) c
let starts_with prefix bytes = String.starts_with (to_string prefix) (to_string bytes)
let ends_with suffix bytes = String.ends_with (to_string suffix) (to_string bytes)
let split_on_char c bytes = List.map of_string (String.split_on_char c (to_string bytes))
let escaped bytes = of_string (String.escaped (to_string bytes))
let capitalize_ascii bytes = of_string (String.capitalize_ascii (to_string bytes))
let uncapitalize_ascii bytes = of_string (String.uncapitalize_ascii (to_string bytes))
let trim bytes = of_string (String.trim (to_string bytes))
let uppercase_ascii bytes = of_string (String.uppercase_ascii (to_string bytes))
let lowercase_ascii bytes = of_string (String.lowercase_ascii (to_string bytes))
let compare a b = compare (to_string a) (to_string b)
let equal a b = a = b
let get_uint8 bytes index = Char.code (get bytes index)
let set_uint8 bytes index code = set bytes index (Char.unsafe_chr code)
let to_seq bytes = Array.to_seq bytes
let to_seqi bytes = Array.to_seqi bytes
let of_seq characters = of_string (String.of_seq characters)
