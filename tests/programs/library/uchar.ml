(* Unicode scalar values skip the surrogates. *)

let show make =
  try Printf.printf "%x\n" (Uchar.to_int (make ())) with Invalid_argument reason -> print_endline reason

let () =
  let open Uchar in
  List.iter (fun u -> show (fun () -> succ u); show (fun () -> pred u))
    [ min; max; bom; rep; of_int 0xd7ff; unsafe_of_int 0xe000 ];
  List.iter (fun code -> Printf.printf "%b " (is_valid code); show (fun () -> of_int code))
    [ -1; 0xd800; 0xdfff; 0x10ffff; 0x110000 ];
  List.iter (fun u -> Printf.printf "%b " (is_char u); show (fun () -> of_char (to_char u)))
    [ of_char '\255'; of_int 256 ];
  Printf.printf "%c %b %d %d\n" (unsafe_to_char (of_int 65)) (equal bom rep) (compare max min) (hash bom)
