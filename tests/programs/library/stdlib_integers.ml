(* Integer arithmetic and bit operations. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let int n = Printf.printf "%d\n" n
let ints ns = List.iter (Printf.printf "%d ") ns; print_newline ()

let () =
  ints [ 7 + 2; 7 - 9; 7 * 2; -7 / 2; -7 mod 2; ~-3; ~+3; abs (-4); abs min_int; succ max_int;
    pred min_int ];
  ints [ 12 land 10; 12 lor 10; 12 lxor 10; lnot 5; 1 lsl 62; -1 lsr 1; -16 asr 2; min_int / -1 ];
  attempt (fun () -> int (1 / 0));
  attempt (fun () -> int (1 mod 0))
