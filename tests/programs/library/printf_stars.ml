(* Width and precision from arguments. *)

let () =
  Printf.printf "[%*d] [%-*d] [%*d] [%0*d] [%.*d]\n" 5 1 5 2 (-5) 3 5 (-4) 3 5;
  Printf.printf "[%*s] [%*s] [%.*f] [%*.*f] [%.*e] [%.*f]\n" 4 "a" (-4) "b" 2 3.14159 9 3 2.5 1 1234.5 (-2) 0.125
