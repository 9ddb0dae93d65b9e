(* Arrays are shared, and check their bounds. *)
let show a = for i = 0 to Array.length a - 1 do print_int a.(i); print_char ' ' done; print_newline ()
let sort a =
  for i = 1 to Array.length a - 1 do
    let x = a.(i) and j = ref (i - 1) in
    while !j >= 0 && a.(!j) > x do a.(!j + 1) <- a.(!j); decr j done;
    a.(!j + 1) <- x
  done
let attempt f = try f () with Invalid_argument why -> print_endline why
let () =
  let a = [| 5; 2; 8; 1; 9; 3 |] in
  let alias = a and copy = Array.copy a in
  sort a; show alias; show copy; show [||];
  let rows = Array.make 2 [| 0; 0 |] in
  rows.(0).(1) <- 7; show rows.(1);
  let fresh () = [| 0 |] in
  (fresh ()).(0) <- 1; show (fresh ());
  List.iter attempt [(fun () -> ignore a.(6)); (fun () -> a.(-1) <- 0); (fun () -> ignore "".[0]); (fun () -> [||].(0))]
