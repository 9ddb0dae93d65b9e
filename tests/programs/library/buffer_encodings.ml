(* Integers and Unicode scalar values, added to a buffer. *)

let encode value adders =
  let buffer = Buffer.create 1 in
  List.iter (fun add -> add buffer value; Buffer.add_char buffer '|') adders;
  Printf.printf "%S\n" (Buffer.contents buffer)

let () =
  encode (-0x1234)
    Buffer.[ add_uint16_le; add_uint16_be; add_uint16_ne; add_int16_le; add_int16_be; add_int16_ne ];
  encode 0x81424344l Buffer.[ add_int32_le; add_int32_be; add_int32_ne ];
  encode 0x8142434445464748L Buffer.[ add_int64_le; add_int64_be; add_int64_ne ];
  List.iter
    (fun code -> encode (Uchar.of_int code) Buffer.[ add_utf_8_uchar; add_utf_16le_uchar; add_utf_16be_uchar ])
    [ 0x7f; 0x80; 0x7ff; 0x800; 0xffff; 0x10000; 0x1f42b; 0x10ffff ]
