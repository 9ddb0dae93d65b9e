(* Writing to the standard streams. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)

let () =
  print_char 'a'; print_string "b"; print_int (-1); print_float 2.; print_bytes (Bytes.make 2 'c');
    print_newline ();
  prerr_char 'a'; prerr_string "b"; prerr_int 1; prerr_float 2.; prerr_bytes Bytes.empty;
    prerr_newline (); prerr_endline "c";
  output_string stdout "one"; output_char stdout ' '; output_byte stdout 321;
    output_bytes stdout (Bytes.make 1 '!');
  output_string stderr "two"; output_char stderr '\n'; flush stderr; flush stdout; flush_all ();
  output_substring stdout "abcdef" 1 2; output stdout (Bytes.of_string "abcdef") 4 2;
    print_endline "";
  attempt (fun () -> output_substring stdout "abc" 2 2);
  attempt (fun () -> output stdout Bytes.empty 0 1)
