(* Integers in bytes and strings, in each byte order. *)

let text = "\x01\x82\x03\x84\x05\x86\x07\x88\xff"
let bytes = Bytes.of_string text

let read format from_bytes from_string =
  List.iter2
    (fun get get' -> Printf.printf format (get bytes 1) (get' text 0))
    from_bytes from_string;
  print_newline ()

let () =
  read "%d %d; " Bytes.[ get_uint8; get_int8 ] String.[ get_uint8; get_int8 ];
  read "%d %d; "
    Bytes.[ get_uint16_le; get_uint16_be; get_uint16_ne; get_int16_le; get_int16_be; get_int16_ne ]
    String.[ get_uint16_le; get_uint16_be; get_uint16_ne; get_int16_le; get_int16_be; get_int16_ne ];
  read "%ld %ld; " Bytes.[ get_int32_le; get_int32_be; get_int32_ne ]
    String.[ get_int32_le; get_int32_be; get_int32_ne ];
  read "%Ld %Ld; " Bytes.[ get_int64_le; get_int64_be; get_int64_ne ]
    String.[ get_int64_le; get_int64_be; get_int64_ne ]

let write at value =
  List.iter (fun set ->
    let target = Bytes.make 9 '.' in
    (try set target at value with Invalid_argument reason -> print_string reason);
    Printf.printf "%S\n" (Bytes.to_string target))

let () =
  write 1 (-2)
    Bytes.[ set_int8; set_uint16_le; set_uint16_be; set_uint16_ne; set_int16_le; set_int16_be; set_int16_ne ];
  write 1 0x81424344l Bytes.[ set_int32_le; set_int32_be; set_int32_ne ];
  write 1 0x8142434445464748L Bytes.[ set_int64_le; set_int64_be; set_int64_ne ];
  write 8 0 [ Bytes.set_int16_le ];
  write 2 0L [ Bytes.set_int64_be ];
  write (-1) 0l [ Bytes.set_int32_be ];
  try ignore (String.get_int32_le text 6) with Invalid_argument reason -> print_endline reason
