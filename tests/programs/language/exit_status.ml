(* exit is not an exception. *)
let () =
  print_string "before";
  (try exit 7 with _ -> print_string "caught");
  print_string "after"
