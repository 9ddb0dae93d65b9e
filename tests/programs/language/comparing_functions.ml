(* A comparison raises only if it reaches a function. *)
let attempt f = print_endline (try string_of_bool (f ()) with Invalid_argument why -> why)
let f x = x + 1
let () =
  List.iter attempt
    [ (fun () -> f = f); (fun () -> f == f); (fun () -> compare f f = 0); (fun () -> (1, f) = (2, f));
      (fun () -> (1, f) = (1, f)); (fun () -> Some f = None); (fun () -> [f] <> []);
      (fun () -> compare f (fun x -> x) = 0); (fun () -> max f succ 1 = 2) ]
