(* The end of a program runs what [at_exit] was given. *)

let () =
  at_exit (fun () -> print_endline "farewell");
  print_endline "work"
