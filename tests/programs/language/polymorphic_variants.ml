(* Tags need no declaration. *)
let rec eval = function
  | `Int n -> n
  | `Neg e -> - eval e
  | `Add (a, b) -> eval a + eval b
  | `Sum terms -> List.fold_left (fun total e -> total + eval e) 0 terms
  | `Zero | `nothing -> 0
type t = Zero
let () =
  print_int (eval (`Add (`Int 1, `Neg (`Sum [`Int 2; `Zero; `nothing; `Int 3]))));
  List.iter (fun b -> print_string (string_of_bool b)) [`A = `A; `A = `B; `C 1 = `C 1; `C 1 < `C 2; `Apple < `Pear]
