(* Each evaluation of `let exception` makes an exception of its own. *)
let find wanted items =
  let exception Found of int in
  try List.iter (fun x -> if wanted x then raise (Found x)) items; None with Found x -> Some x
let with_return body =
  let exception Return of int in
  try body (fun n -> raise (Return n)) with Return n -> n
let make () =
  let exception E in
  let is_mine = function E -> true | _ -> false in
  (E, is_mine)
let rec nest depth outer =
  let exception Stop in
  try if depth = 0 then outer () else nest (depth - 1) (if depth = 2 then fun () -> raise Stop else outer)
  with Stop -> depth
let () =
  (match find (fun x -> x > 1) [1; 2; 3] with Some x -> print_int x | None -> ());
  print_int (with_return (fun outer -> 100 + with_return (fun _ -> outer 1)));
  print_int (with_return (fun _ -> 100 + with_return (fun inner -> inner 1)));
  let a, is_a = make () and b, _ = make () in
  List.iter (fun b -> print_string (string_of_bool b)) [is_a a; is_a b; is_a Exit; a = a; a = b];
  print_int (nest 3 (fun () -> -1));
  let exception Pair of int * string in
  (match raise (Pair (1, "s")) with () -> () | exception Pair (0, _) -> () | exception Pair (_, s) -> print_string s);
  (try raise (Pair (2, "")) with Pair _ -> print_string "any");
  raise (Pair (3, "uncaught"))
