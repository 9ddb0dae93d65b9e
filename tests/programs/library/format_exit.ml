(* Text waits in the formatter, which is flushed after the functions given to [at_exit]. *)
let () =
  at_exit (fun () -> print_string "[farewell]"; Format.printf "last");
  Format.printf "@[<v>first@,";
  print_string "[overtakes]";
  Format.printf "second@,%s" (String.make 80 '-');
  Printf.printf "[follows]";
  Format.printf "@,"
