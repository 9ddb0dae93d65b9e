(* let* and its kin. *)
let ( let* ) o f = match o with Some x -> f x | None -> None
let ( let+ ) r f = match r with Ok x -> Ok (f x) | Error e -> Error e
let ( and+ ) a b = match a, b with Ok a, Ok b -> Ok (a, b) | Error e, _ | _, Error e -> Error e
let divide a b = if b = 0 then None else Some (a / b)
let chain a b c = let* x = divide a b in let* y = divide x c in Some (x + y)
let sum a b c = let+ x = a and+ y, z = b and+ c = c in x + y + z + c
let () =
  List.iter (function Some n -> print_int n | None -> print_string "none") [chain 100 5 2; chain 1 0 1];
  List.iter (function Ok n -> print_int n | Error e -> print_string e) [sum (Ok 1) (Ok (2, 3)) (Ok 4); sum (Ok 1) (Error "b") (Error "c")]
