(* Alternatives, aliases, and how they bind. *)
type t = A of int | B of int * int | C
let int n = print_int n; print_char ' '
let value = function A n | B (0, n) | B (n, _) -> n | C -> -1
let alias = function 1 | 2 as n -> n * 10 | (3 | 4 as n) | n -> n
let whole = function a, b as pair when a < b -> fst pair | (_, (b as c)) -> b + c
let heads = function (x :: _ as l) :: _ | _ :: (x :: _ as l) :: _ -> x + List.length l | _ -> 0
let negative = function -1 | +1 -> 1 | - 2 -> 2 | _ -> 0
let (A shared | B (shared, _)) = B (5, 6)
let () =
  List.iter int (List.map value [A 1; B (0, 2); B (3, 4); C] @ List.map alias [2; 3; 7]);
  List.iter int [whole (1, 2); whole (3, 2); heads [[1; 2]]; heads [[]; [5]]; heads []; negative (-1); negative (-2); shared]
