(* A guard runs once, after its pattern has matched, and failing it moves to the next case. *)
let test label result = print_string label; result
let classify = function
  | 0, _ when test "a" false -> "never"
  | (x, 1 | 1, x) when test "b" (x > 5) -> "large"
  | x, y when test "c" (x = y) -> "equal"
  | 0, _ -> "zero"
  | x, _ when (match x with 7 -> true | _ -> false) -> "seven"
  | _ when raise Exit -> "never"
let () =
  List.iter (fun pair -> print_endline (try classify pair with Exit -> "raised"))
    [0, 0; 0, 1; 9, 1; 1, 9; 1, 1; 7, 2; 3, 4]
