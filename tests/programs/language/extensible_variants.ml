(* An expression type and its evaluator, extended twice. *)
type expr = ..
type expr += Number of int | Sum of expr * expr

let basic self = function Number n -> n | Sum (a, b) -> self a + self b | _ -> failwith "unknown form"

type expr += Zero | Scaled of { factor : int; mutable inner : expr }

let extended self = function Zero -> 0 | Scaled { factor; inner } -> factor * self inner | other -> basic self other
let rec fix step e = step (fix step) e
let scaled = Scaled { factor = 3; inner = Sum (Number 4, Zero) }
let show step = print_endline (try string_of_int (fix step (Sum (Number 1, scaled))) with Failure why -> why)

let () =
  show basic;
  show extended;
  (match scaled with Scaled s -> s.inner <- Number 10 | _ -> ());
  show extended;
  Printf.printf "%b %b\n" (Number 1 = Number 1) (Zero = Number 0)
