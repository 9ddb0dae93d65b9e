(* A function keeps the bindings of the place where it was made. *)
let x = 1
let get () = x
let x = x + 10
let x, y = 100, x
let x = y and y = x
let f n = n + 1
let f n = f (f n)
let hd = "mine" and compare _ _ = 42 and ref = 7
let () =
  List.iter (fun n -> print_int n; print_char ' ') [get (); x; y; f 0; compare 1 2; ref; List.hd [3]];
  print_int (let x = 2 in (let x = x * x in x) + x);
  print_int ((fun x x -> x) 1 2);
  print_int (Stdlib.compare 1 2 + String.compare "b" "a");
  print_endline hd
