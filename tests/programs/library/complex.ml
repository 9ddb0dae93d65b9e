(* Complex numbers, also where a square would overflow. *)

open Complex

let show { re; im } = Printf.printf "%g%+gi " re im

let () =
  List.iter
    (fun z ->
      List.iter (fun f -> show (f z)) [ neg; conj; inv; sqrt; exp; log ];
      List.iter (fun f -> show (f z { re = 2.; im = -0.5 })) [ add; sub; mul; div; pow ];
      Printf.printf "%g %g %g\n" (norm z) (norm2 z) (arg z))
    [ one; i; { re = 3.; im = 4. }; { re = -4.; im = 0. }; { re = -2.; im = -7. }; polar 2. 1. ]

let () =
  let huge = { re = 3e300; im = 4e300 } in
  List.iter show [ div huge huge; sqrt huge; sqrt zero ];
  Printf.printf "%g\n" (norm huge);
  Printf.printf "%d %d\n" (compare one i) (Hashtbl.hash i)
