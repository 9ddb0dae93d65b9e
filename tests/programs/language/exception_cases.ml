(* `exception` cases cover the subject only, and leave the other cases in tail position. *)
let check n = if n mod 3 = 0 then raise Exit else n
let rec sum n total =
  if n = 0 then total
  else match check n with v -> sum (n - 1) (total + v) | exception Exit -> sum (n - 1) total
let () =
  print_int (sum 300 0);
  (try match 1 with exception Exit -> print_string "wrong" | _ -> raise Exit with Exit -> print_string " outside");
  (try match failwith "f" with () -> () | exception Exit -> () with Failure _ -> print_string " passed on");
  match List.hd [] with
  | exception Failure why when why = "tl" -> ()
  | None | (exception Failure _) -> print_string " either"
  | Some () -> ()
