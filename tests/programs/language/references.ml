(* A reference is a record with one mutable field. *)
let swap a b = let t = !a in a := !b; b := t
let get { contents = x } = x
let () =
  let a = ref 1 and b = { contents = 2 } in
  swap a b;
  a.contents <- a.contents * 10;
  let nested = ref a in
  !nested := ! !nested + 1;
  let copy = { a with contents = 0 } in
  List.iter (fun r -> print_int (get r); print_char ' ') [a; b; copy];
  (match ref (Some 3), ref [] with { contents = Some n }, { contents = [] } -> print_int n | _ -> ());
  let knot = ref (fun n -> n) in
  knot := (fun n -> if n = 0 then 1 else n * !knot (n - 1));
  print_int (!knot 5)
