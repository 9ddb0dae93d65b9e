(* Lazy values. The state of each is a reference, to `Delayed until it is first forced. *)

let force suspension =
  let state = _state suspension in
  match !state with
  | `Forced result -> result
  | `Raised error -> raise error
  | `Running -> raise Undefined
  | `Delayed compute -> (
    state := `Running;
    match compute () with
    | result -> state := `Forced result; result
    | exception error -> state := `Raised error; _reraise error)

let is_val suspension = match !(_state suspension) with `Forced _ -> true | _ -> false
let force_val = force
let from_fun compute = lazy (compute ())
let from_val result = let suspension = lazy result in force suspension; suspension
let map transform suspension = lazy (transform (force suspension))

let map_val transform suspension =
  if is_val suspension then from_val (transform (force suspension)) else map transform suspension

let lazy_from_fun = from_fun
let lazy_from_val = from_val
let lazy_is_val = is_val
