(* The unsafe and the deprecated functions of Bytes and String, used as intended. *)

let show bytes = Printf.printf "%S\n" (Bytes.to_string bytes)

let () =
  let bytes = Bytes.make 8 '.' in
  Bytes.unsafe_fill bytes 0 2 'a';
  Bytes.unsafe_blit_string "xyz" 1 bytes 2 2;
  Bytes.unsafe_blit bytes 1 bytes 4 2;
  show bytes;
  String.unsafe_fill bytes 6 2 '!';
  String.unsafe_set bytes 0 '\233';
  String.unsafe_blit "Q" 0 bytes 1 1;
  List.iter (fun change -> show (change bytes)) Bytes.[ uppercase; lowercase; capitalize; uncapitalize ];
  Printf.printf "%b %b\n" (Bytes.rcontains_from bytes 1 'y') (Bytes.rcontains_from bytes 2 'y');
  try ignore (Bytes.rcontains_from bytes (-1) 'y') with Invalid_argument reason -> print_endline reason
