(* What holds of any generator: ranges, and that a state fixes what follows. *)

let check name truth = Printf.printf "%s: %b\n" name truth
let draws draw = List.init 200 (fun _ -> draw ())
let values draw = List.sort_uniq compare (draws draw)
let state = Random.State.make [| 1; 2 |]

let () =
  let open Random.State in
  check "int" (values (fun () -> int state 3) = [ 0; 1; 2 ]);
  check "full_int" (values (fun () -> full_int state max_int lsr 61) = [ 0; 1 ]);
  check "bits" (values (fun () -> bits state lsr 29) = [ 0; 1 ]);
  check "bool" (values (fun () -> bool state) = [ false; true ]);
  check "float" (values (fun () -> floor (float state 2.)) = [ 0.; 1. ]);
  check "int32" (values (fun () -> int32 state 2l) = [ 0l; 1l ]);
  check "int64" (values (fun () -> Int64.shift_right (int64 state Int64.max_int) 62) = [ 0L; 1L ]);
  check "nativeint" (values (fun () -> nativeint state 2n) = [ 0n; 1n ]);
  let from state = draws (fun () -> bits state) in
  check "copy" (let twin = copy state in from twin = from state);
  check "seeds" (from (make [| 1; 2 |]) <> from (make [| 2; 1 |]));
  check "self" (from (make_self_init ()) <> from (make_self_init ()));
  Random.init 5;
  check "init" (from (make [| 5 |]) = draws Random.bits);
  Random.full_init [| 5; 6 |];
  check "full_init" (from (make [| 5; 6 |]) = draws Random.bits);
  let saved = Random.get_state () in
  let first = draws Random.bits in
  Random.set_state saved;
  (try ignore (int state 0) with Invalid_argument reason -> print_endline reason);
  check "set_state" (draws Random.bits = first && from saved = first)

let () =
  check "global" ((Random.int32 1l, Random.int64 1L, Random.nativeint 1n) = (0l, 0L, 0n));
  (try ignore (Random.int32 0l) with Invalid_argument reason -> print_endline reason);
  try ignore (Random.int64 Int64.min_int) with Invalid_argument reason -> print_endline reason
