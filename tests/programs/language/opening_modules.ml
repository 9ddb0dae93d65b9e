(* open, for the modules of the library. *)
let length _ = -1
let a = length [1] + List.(length [1; 2]) + (let open String in length "abc")
open Array
let b = length [| 1; 2; 3; 4 |]
let length = 5
let () = List.iter print_int [a; b; length; Stdlib.List.length [0]; Stdlib.(1 + 1); List.(hd (rev [1; 2]))]

(* OCaml 4.13 has no List.drop to hide this one. *)
let drop items count = List.filteri (fun index _ -> (index + 1) mod count <> 0) items
let () = let open List in iter print_int (drop [1; 2; 3; 4] 2)
