(* Buffers, besides the primitives, which know this type. The text is the start of [bytes]. *)

type t = { mutable bytes : bytes; mutable length : int }

let create room = { bytes = Bytes.create (max 0 (min room 1024)); length = 0 }
let length buffer = buffer.length
let clear buffer = buffer.length <- 0
let reset buffer = clear buffer; buffer.bytes <- Bytes.create 0
let contents buffer = Bytes.sub_string buffer.bytes 0 buffer.length

let add_char buffer c =
  let at = buffer.length in
  if at < Bytes.length buffer.bytes then (Bytes.set buffer.bytes at c; buffer.length <- at + 1)
  else _add_char buffer c

let add_string buffer text =
  let at = buffer.length in
  let after = at + String.length text in
  if after <= Bytes.length buffer.bytes then (Bytes._write buffer.bytes at text; buffer.length <- after)
  else _add_string buffer text

let to_bytes buffer = Bytes.sub buffer.bytes 0 buffer.length

let truncate buffer count =
  String._check "Buffer.truncate" (length buffer) 0 count;
  buffer.length <- count

let sub buffer start count = _read buffer start count

let nth buffer index =
  String._check "Buffer.nth" (length buffer) index 1;
  Bytes.get buffer.bytes index

let blit buffer start target at count =
  String._check "Buffer.blit" (length buffer) start count;
  String._check "Buffer.blit" (Bytes.length target) at count;
  Bytes.blit buffer.bytes start target at count

let add_bytes buffer bytes = add_string buffer (Bytes.sub_string bytes 0 (Bytes.length bytes))
let add_buffer buffer other = add_string buffer (contents other)

let add_substring buffer text start count =
  String._check "Buffer.add_substring/add_subbytes" (String.length text) start count;
  add_string buffer (String.sub text start count)

let add_subbytes buffer bytes start count =
  String._check "Buffer.add_substring/add_subbytes" (Bytes.length bytes) start count;
  add_string buffer (Bytes.sub_string bytes start count)

let add_channel buffer channel count =
  if count < 0 then invalid_arg "Buffer.add_channel";
  for _ = 1 to count do add_char buffer (input_char channel) done

let output_buffer channel buffer = output_string channel (contents buffer)

let to_seqi buffer =
  let rec from index () =
    if index >= length buffer then Seq.Nil else Seq.Cons ((index, nth buffer index), from (index + 1))
  in
  from 0

let to_seq buffer = Seq.map snd (to_seqi buffer)
let add_seq buffer characters = Seq.iter (add_char buffer) characters

let of_seq characters =
  let buffer = create 0 in
  add_seq buffer characters;
  buffer

(* Binary encodings of integers. *)

let add_uint8 buffer n = add_char buffer (Char.unsafe_chr n)
let add_uint16_le buffer n = add_uint8 buffer n; add_uint8 buffer (n asr 8)
let add_uint16_be buffer n = add_uint8 buffer (n asr 8); add_uint8 buffer n

let _add_by set blank buffer n =
  let at = buffer.length in
  add_string buffer blank;
  set buffer.bytes at n

let add_int32_le buffer n = _add_by Bytes.set_int32_le "...." buffer n
let add_int32_be buffer n = _add_by Bytes.set_int32_be "...." buffer n
let add_int64_le buffer n = _add_by Bytes.set_int64_le "........" buffer n
let add_int64_be buffer n = _add_by Bytes.set_int64_be "........" buffer n
let add_int8 = add_uint8
let add_int16_le = add_uint16_le
let add_int16_be = add_uint16_be
let add_uint16_ne = add_uint16_le
let add_int16_ne = add_int16_le
let add_int32_ne = add_int32_le
let add_int64_ne = add_int64_le

(* Unicode. *)

let add_utf_8_uchar buffer u =
  let encode mark followers =
    add_uint8 buffer (mark lor (u lsr (6 * followers)));
    for i = followers - 1 downto 0 do add_uint8 buffer (0x80 lor ((u lsr (6 * i)) land 0x3f)) done
  in
  if u < 0x80 then add_uint8 buffer u
  else if u < 0x800 then encode 0xc0 1
  else if u < 0x10000 then encode 0xe0 2
  else encode 0xf0 3

let _add_utf_16 add_unit buffer u =
  if u < 0x10000 then add_unit buffer u
  else begin
    add_unit buffer (0xd800 + (u - 0x10000) / 0x400);
    add_unit buffer (0xdc00 + u mod 0x400)
  end

let add_utf_16le_uchar buffer u = _add_utf_16 add_uint16_le buffer u
let add_utf_16be_uchar buffer u = _add_utf_16 add_uint16_be buffer u

(* Substitution. *)

(* The name that follows a dollar, and the index after it. Its first character may be any. *)
let _variable text start =
  let at index = if index < String.length text then text.[index] else raise Not_found in
  let rec bracketed opening closing depth index =
    let depth = if at index = opening then depth + 1 else if at index = closing then depth - 1 else depth in
    if depth > 0 then bracketed opening closing depth (index + 1)
    else (String.sub text (start + 1) (index - start - 1), index + 1)
  in
  let rec plain index =
    match if index < String.length text then text.[index] else ' ' with
    | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> plain (index + 1)
    | _ -> (String.sub text start (index - start), index)
  in
  match at start with
  | '(' -> bracketed '(' ')' 0 start
  | '{' -> bracketed '{' '}' 0 start
  | _ -> plain (start + 1)

let add_substitute buffer meaning text =
  let rec from index =
    if index < String.length text then
      match text.[index] with
      | '$' ->
        let name, next = _variable text (index + 1) in
        add_string buffer (meaning name);
        from next
      | '\\' when index + 1 < String.length text ->
        if text.[index + 1] <> '$' then add_char buffer '\\';
        add_char buffer text.[index + 1];
        from (index + 2)
      | c -> add_char buffer c; from (index + 1)
  in
  from 0
