(* assert gives unit, or reports where it stands. *)
let report f =
  try f (); print_endline "held"
  with Assert_failure (file, line, column) ->
    print_endline (file ^ ":" ^ string_of_int line ^ ":" ^ string_of_int column)
let half n = if n mod 2 = 0 then n / 2 else assert false
let () =
  report (fun () -> assert (1 < 2));
  report (fun () -> assert (print_string "tested "; 2 < 1));
  report (fun () -> (assert false));
  report (fun () -> print_int (half 3));
  report (fun () -> match 1 with 1 -> assert (half 2 = 0) | _ -> print_string "next case");
  assert (half 4 = 3);
  print_endline "unreached"
