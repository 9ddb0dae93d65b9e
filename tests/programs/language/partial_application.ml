(* Functions given too few arguments, and too many. *)
let add3 a b c = a * 100 + b * 10 + c
let staged a = print_string "<"; fun b -> print_string ">"; fun c -> a + b + c
let identity x = x
let choose b = if b then ( + ) else fun a -> print_string "!"; ( * ) a
let () =
  let one = add3 1 in
  let two = one 2 in
  List.iter (fun n -> print_int n; print_char ' ') [two 3; two 4; one 5 6; identity identity add3 7 8 9];
  let s = staged 1 in
  let t = s 2 in
  print_int (t 3 + t 4 + staged 1 1 1);
  print_int (choose true 2 3 + choose false 2 3 + fst (succ, 0) 1);
  List.iter print_int (List.map (( - ) 10) [1; 2]);
  let both = ( && ) (print_string "once"; false) in
  print_string (string_of_bool (both true || both false))
let () =
  List.iter (fun operator -> print_string (string_of_bool (operator true false))) [( && ); ( || ); ( & ); ( or )];
  let pipe = ( |> ) and call = ( @@ ) in
  print_int (pipe 1 succ + call pred 5)
