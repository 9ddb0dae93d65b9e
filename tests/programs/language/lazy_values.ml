(* A lazy value is computed at most once, when first wanted. *)
let noisy n = lazy (print_string "computing "; n)
let failing = lazy (print_string "failing "; failwith "no")
let rec knot = lazy (Lazy.force knot + 1)
let () =
  let a = noisy 1 and _unused = noisy 2 in
  print_string "made ";
  print_int (Lazy.force a + Lazy.force a);
  for _ = 1 to 2 do try Lazy.force failing with Failure why -> print_string why done;
  (match false, noisy 3 with false, _ -> print_string " skipped " | true, lazy n -> print_int n);
  (match noisy 4 with lazy 0 -> () | lazy n -> print_int n);
  let get (lazy v) = v in
  print_int (get (get (lazy (noisy 5))));
  try print_int (Lazy.force knot) with Lazy.Undefined -> print_string " undefined"
