(* Runaway recursion raises Stack_overflow, after which the program can go on. *)
let rec forever n = 1 + forever (n + 1)
let () =
  print_endline (try string_of_int (forever 0) with Stack_overflow -> "overflow");
  print_endline "still running"
