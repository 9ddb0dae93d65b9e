(* Literals of the sized integers, as values and as patterns. *)
let small = function 0l -> "zero" | 1l | -1l -> "unit" | 0x7fff_ffffl -> "greatest" | -2147483648l -> "least" | _ -> "other"
let large = function 0L -> "zero" | 9223372036854775807L -> "greatest" | 0x8000_0000_0000_0000L -> "least" | _ -> "other"
let both = function 1n, Some 0b11L -> "first" | (0o7n | -1n), _ -> "second" | _ -> "other"

let () =
  List.iter (fun n -> print_endline (small n)) [ 0l; 0xffff_ffffl; Int32.max_int; Int32.succ Int32.max_int; 2l ];
  List.iter (fun n -> print_endline (large n)) [ Int64.sub 5L 5L; Int64.max_int; Int64.min_int; 4611686018427387904L ];
  List.iter (fun pair -> print_endline (both pair)) [ (1n, Some 3L); (7n, None); (Nativeint.neg 1n, None); (1n, None) ];
  Printf.printf "%ld %Ld %nd %b\n" (-5l) 1_000_000_000_000L 12n (-1L < 1L)
