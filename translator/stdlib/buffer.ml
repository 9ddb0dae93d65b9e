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
let add_uint8 buffer code = add_char buffer (Char.unsafe_chr code)
let add_int8 = add_uint8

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
