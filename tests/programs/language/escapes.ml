(* Every escape, in characters and in strings. *)
let codes s = for i = 0 to String.length s - 1 do print_int (Char.code s.[i]); print_char ' ' done; print_newline ()
let () =
  List.iter (fun c -> print_int (Char.code c); print_char ' ')
    ['a'; '\\'; '\''; '"'; '\"'; '\n'; '\t'; '\b'; '\r'; '\ '; ' '; '\000'; '\255'; '\x41'; '\xfF'; '\o101'];
  print_newline ();
  List.iter codes
    [ "\\\"\'\n\t\b\r\ "; "\065\x42\o103"; "\u{41}\u{e9}\u{20AC}\u{1F600}"; "one \
       line"; "two
lines"; "\q"; "" ]
