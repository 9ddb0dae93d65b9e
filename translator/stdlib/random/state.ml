(* Generators of their own. Each takes the place of the global one for as long as it draws. *)

type t = { bytes : bytes }

let _using state draw argument =
  Random._swap state.bytes;
  match draw argument with
  | result -> Random._swap state.bytes; result
  | exception error -> Random._swap state.bytes; _reraise error

let _seeded_by initialise seed =
  let state = { bytes = Bytes.create 8 } in
  _using state initialise seed;
  state

let make seeds = _seeded_by Random.full_init seeds
let make_self_init () = _seeded_by Random.self_init ()
let copy state = { bytes = Bytes.copy state.bytes }
let _install state = Random._swap (copy state).bytes

let _current () =
  let state = { bytes = Bytes.create 8 } in
  Random._swap state.bytes;
  _install state;
  state

let bits state = _using state Random.bits ()
let bool state = _using state Random.bool ()
let int state bound = _using state Random.int bound
let full_int state bound = _using state Random.full_int bound
let int32 state bound = _using state Random.int32 bound
let int64 state bound = _using state Random.int64 bound
let nativeint = int64
let float state bound = _using state Random.float bound
