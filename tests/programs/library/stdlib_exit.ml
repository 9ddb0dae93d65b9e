(* [exit] runs what [at_exit] was given, latest first. *)

let () =
  at_exit (fun () -> print_endline "first");
  at_exit (fun () -> print_endline "second");
  print_string "leaving ";
  try exit 3 with _ -> print_endline "not reached"
