(* Pseudo-random numbers, besides the primitives. A seed fixes the sequence, which is not OCaml's. *)

let bits () = _below (1 lsl 30)
let bool () = _below 2 = 1
let int bound = if bound <= 0 || bound >= 1 lsl 30 then invalid_arg "Random.int" else _below bound
let full_int bound = if bound <= 0 then invalid_arg "Random.full_int" else _below bound
let float bound = float_of_int (_below (1 lsl 53)) /. float_of_int (1 lsl 53) *. bound
