(* Handlers nest, re-raise, and do not cover their own cases. *)
exception A
exception B of int
let protect cleanup f = match f () with v -> cleanup (); v | exception e -> cleanup (); raise e
let rec retry n = try if n < 3 then raise (B n) else n with B k -> print_int k; retry (k + 1)
let () =
  (try (try raise A with B _ -> print_string "inner") with A -> print_string "outer ");
  (try (try raise A with A -> raise (B 1) | B _ -> print_string "sibling") with B _ -> print_string "escaped ");
  (try (try raise (B 1) with B n when n > 1 -> ()) with B _ -> print_string "guarded ");
  (try protect (fun () -> print_string "cleanup ") (fun () -> raise A) with A | B _ -> print_string "again ");
  let escape = try fun () -> raise A with A -> fun () -> print_string "stale" in
  (try escape () with A -> print_string "dynamic ");
  print_int (retry 0)
