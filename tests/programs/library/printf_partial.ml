(* Nothing happens until the last argument, and a partial application can be reused. *)

let () =
  let f = Printf.printf "start %d and %s\n" in
  print_endline "made";
  let g = f 1 in
  print_endline "half";
  g "a"; g "b"; f 2 "c";
  let five = Printf.sprintf "%d%d%d%d%d" 1 2 3 in
  print_endline (five 4 5 ^ five 6 7);
  Printf.printf "%d %d\n" (print_string "x"; 1) (print_string "y"; 2)
