(* So does an exception that nothing handles. *)

let () =
  at_exit (fun () -> print_endline "farewell");
  print_endline "work";
  raise Not_found
