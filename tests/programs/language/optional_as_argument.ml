(* Where a plain function is expected, leading optional parameters are left out. *)
let bump ?(by = print_string "default "; 1) n = n + by
let between ?(left = "<") ?(right = ">") a b = left ^ a ^ b ^ right
let keeps_options (f : ?by:int -> int -> int) = f ~by:100 (f 0)

type handler = { run : int -> int }
type wrapped = Wrapped of (int -> int)

let () =
  List.iter (Printf.printf "%d ") (List.map bump [ 1; 2 ]);
  print_endline (List.fold_left between "" [ "a"; "b" ]);
  print_endline (List.fold_left (between ~right:"|") "" [ "a"; "b" ]);
  Printf.printf "%d\n" (keeps_options bump);
  Printf.printf "%d\n" (5 |> bump);
  Printf.printf "%d\n" (bump @@ 6);
  Printf.printf "%d\n" ((bump : int -> int) 7);
  let handler = { run = bump } and (Wrapped f) = Wrapped bump in
  Printf.printf "%d\n" (handler.run (f 8));
  List.iter (Printf.printf "%d ") (List.map (print_string "once "; bump) [ 1; 2 ])
