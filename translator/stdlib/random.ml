(* Pseudo-random numbers, besides the primitives. A seed fixes the sequence, which is not OCaml's. *)

let bits () = _below (1 lsl 30)
let bool () = _below 2 = 1
let int bound = if bound <= 0 || bound >= 1 lsl 30 then invalid_arg "Random.int" else _below bound
let full_int bound = if bound <= 0 then invalid_arg "Random.full_int" else _below bound
let float bound = float_of_int (_below (1 lsl 53)) /. float_of_int (1 lsl 53) *. bound

let _sized caller bound = if Int64._convert 'f' bound <= 0. then invalid_arg caller else _sized_below bound
let int32 bound = _sized "Random.int32" bound
let int64 bound = _sized "Random.int64" bound
let nativeint = int64

(* One seed is the same as for [init]. *)
let full_init seeds =
  init 0;
  Array.iteri (fun index seed -> init (if index = 0 then seed else seed + _below max_int)) seeds

let get_state () = Random.State._current ()
let set_state state = Random.State._install state
