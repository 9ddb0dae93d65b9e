(* Recursion that is not a tail call, a million deep. *)
let rec upto a b = if a > b then [] else a :: upto (a + 1) b
let rec sum = function [] -> 0 | x :: rest -> x + sum rest
let rec sink n = if n = 0 then raise Exit else 1 + sink (n - 1)
let () =
  print_int (sum (upto 1 1_000_000));
  print_string (string_of_bool (upto 1 100_000 = upto 1 100_000));
  print_int (try sink 1_000_000 with Exit -> -1)
