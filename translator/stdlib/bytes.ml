(* Mutable bytes, besides the primitives. Most of the work is done on a string of them. *)

let create count = make count '\000'
let empty = of_string ""
let unsafe_get bytes index = get bytes index
let unsafe_set bytes index c = set bytes index c
let to_string bytes = _read bytes 0 (length bytes)
let unsafe_to_string bytes = to_string bytes
let unsafe_of_string text = of_string text
let copy bytes = of_string (to_string bytes)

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
  _write bytes start (String.make count c)

let blit source start target at count =
  String._check "Bytes.blit" (length source) start count;
  String._check "Bytes.blit" (length target) at count;
  _write target at (_read source start count)

let blit_string = String.blit
let cat front back = of_string (to_string front ^ to_string back)
let concat separator parts = of_string (String.concat (to_string separator) (List.map to_string parts))
let iter visit bytes = for index = 0 to length bytes - 1 do visit (get bytes index) done
let iteri visit bytes = for index = 0 to length bytes - 1 do visit index (get bytes index) done
let map transform bytes = init (length bytes) (fun index -> transform (get bytes index))
let mapi transform bytes = init (length bytes) (fun index -> transform index (get bytes index))
let fold_left combine total bytes = String.fold_left combine total (to_string bytes)
let fold_right combine bytes total = String.fold_right combine (to_string bytes) total
let exists wanted bytes = String.exists wanted (to_string bytes)
let for_all wanted bytes = String.for_all wanted (to_string bytes)
let index bytes c = String.index (to_string bytes) c
let index_opt bytes c = String.index_opt (to_string bytes) c
let contains bytes c = String.contains (to_string bytes) c
let trim bytes = of_string (String.trim (to_string bytes))
let uppercase_ascii bytes = of_string (String.uppercase_ascii (to_string bytes))
let lowercase_ascii bytes = of_string (String.lowercase_ascii (to_string bytes))
let compare a b = compare (to_string a) (to_string b)
let equal a b = to_string a = to_string b
let get_uint8 bytes index = Char.code (get bytes index)
let set_uint8 bytes index code = set bytes index (Char.unsafe_chr code)
let to_seq bytes = String.to_seq (to_string bytes)
let of_seq characters = of_string (String.of_seq characters)
