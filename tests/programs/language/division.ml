(* Division truncates, and a zero divisor raises instead of trying the next case. *)
let int n = print_int n; print_char ' '
let classify n d = match n with n when n mod d = 0 -> "divides" | _ -> "next case"
let remainder = function n, d -> n mod d | _ -> -1
let () =
  List.iter (fun (a, b) -> int (a / b); int (a mod b)) [7, 2; -7, 2; 7, -2; -7, -2; 0, 5; min_int, -1];
  print_endline (try classify 1 0 with Division_by_zero -> "raised");
  int (try remainder (1, 0) with Division_by_zero -> 99);
  int (try let _ = 1 / 0 in 0 with Division_by_zero -> 98);
  int (remainder (1, 0))
