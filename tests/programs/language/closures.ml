(* Closures share the references that they capture, and each turn of a loop has its own counter. *)
let counter () = let n = ref 0 in (fun () -> incr n; !n), (fun () -> n := 0)
let compose f g x = f (g x)
let () =
  let next, reset = counter () and other, _ = counter () in
  ignore (next ()); print_int (next ()); print_int (other ()); reset (); print_int (next ());
  let saved = ref [] in
  for i = 1 to 3 do let square = i * i in saved := (fun () -> i + square) :: !saved done;
  List.iter (fun f -> print_char ' '; print_int (f ())) !saved;
  let zero _ x = x and successor n f x = f (n f x) in
  print_int (compose (successor (successor zero)) (successor (successor (successor zero))) succ 0)
