(* Structural and physical comparison. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let bool b = Printf.printf "%B\n" b
let ints ns = List.iter (Printf.printf "%d ") ns; print_newline ()
let bools bs = List.iter (Printf.printf "%B ") bs; print_newline ()

let () =
  bools [ 1 = 1; "a" <> "b"; [ 1 ] < [ 1; 0 ]; (1, 'a') <= (1, 'a'); Some 1 > None; "b" >= "ab";
    nan = nan ];
  ints [ compare nan nan; compare nan 1.; compare "a" "b"; min 1 2; max 1 2 ];
  (let r = ref 1 in bools [ r == r; r != ref 1; r = ref 1 ]);
  attempt (fun () -> bool (succ = pred))
