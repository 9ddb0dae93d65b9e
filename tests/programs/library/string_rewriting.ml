(* Case, white space and escapes. *)

let ints ns = List.iter (Printf.printf "%d ") ns; print_newline ()
let bools bs = List.iter (Printf.printf "%B ") bs; print_newline ()
let strs ss = List.iter (Printf.printf "%S ") ss; print_newline ()

let () =
  strs [ String.uppercase_ascii "aZ\233 1"; String.lowercase_ascii "aZ\201 1";
    String.capitalize_ascii "word"; String.uncapitalize_ascii "WORD"; String.capitalize_ascii "" ];
  strs [ String.trim " \t\n\r\012a b\n "; String.trim "\011a"; String.trim "  " ];
  print_endline (String.escaped "a\"b'\\\n\t\r\b\000\255~");
  ints [ String.compare "a" "c"; String.compare "ab" "a"; String.compare "" "" ];
  bools [ String.equal "a" "a"; String.equal "a" "A" ]
