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
    | exception error -> state := `Raised error; raise error)

let is_val suspension = match !(_state suspension) with `Forced _ -> true | _ -> false
