(* Enough strings and floats in one match for a table. *)
let word = function
  | "" -> 0 | "a" -> 1 | "ab" | "ba" -> 2 | "b" when false -> 3 | "b" -> 4 | "\255" -> 5 | "abc" -> 6
  | _ -> -1
let number = function 0. -> 0 | 1.5 -> 1 | -2. -> 2 | 1e300 -> 3 | 1e-300 -> 4 | _ -> -1
let pair = function
  | "x", 1 -> 1 | "y", _ -> 2 | "z", 3 -> 3 | "w", _ -> 4 | "x", _ -> 5 | _, 3 -> 6 | _ -> 7
let each f = List.iter (fun x -> Printf.printf "%d " (f x))
let () = each word [""; "a"; "a" ^ "b"; "ba"; "b"; "\255"; "abc"; "abcd"; "A"]
let () = each number [-0.; 1.5; -2.; 1e300; 1e-300; nan; 2.]
let () = each pair ["x", 1; "x", 3; "y", 0; "z", 3; "z", 4; "w", 3; "v", 3]
