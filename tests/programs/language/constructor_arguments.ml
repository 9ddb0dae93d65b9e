(* Constructors of several arguments, of one tuple, and of unit. *)
type t = Two of int * int | One of (int * int) | Unit of unit | Bare | Nested of t option
let rec size = function
  | Two _ -> 2
  | One pair -> fst pair
  | Unit () -> 1
  | Bare -> 0
  | Nested Some t -> 10 + size t
  | Nested None -> 10
let pair = (7, 8)
let () =
  List.iter (fun t -> print_int (size t); print_char ' ') [Two (1, 2); One pair; Unit (); Bare; Nested (Some (Nested None))];
  List.iter (fun n -> print_int n) [compare Bare (Unit ()); compare (Unit ()) (Two (0, 0)); compare (Some ()) None]
