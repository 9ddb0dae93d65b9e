(* A later type may reuse a constructor, with another arity or place in the order. *)
type first = A | B of int | C
let describe = function A -> "A" | B n -> string_of_int n | C -> "C"
let old = [A; B 1; C]
type second = B | A of string
let name = function B -> "new B" | A s -> s
type 'a option = Some of 'a * 'a | None
type token = Error | Ok of int | Failure
let () =
  List.iter (fun v -> print_endline (describe v)) old;
  List.iter (fun v -> print_endline (name v)) [B; A "new A"];
  print_endline (describe (B 2 : first));
  (match Some (1, 2) with Some (a, b) -> print_int (a + b) | None -> ());
  List.iter (function Error -> print_int 0 | Ok n -> print_int n | Failure -> print_int 9) [Error; Ok 1; Failure];
  try failwith "still an exception" with Failure why -> print_endline why
