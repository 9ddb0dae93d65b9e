(* Taking floats apart, and classifying them. *)

let kind x =
  match classify_float x with
  | FP_normal -> "normal" | FP_subnormal -> "subnormal" | FP_zero -> "zero"
  | FP_infinite -> "infinite" | FP_nan -> "nan"

let describe x =
  let fraction, power = frexp x and part, whole = modf x in
  Printf.printf "%s %h %d %h %h\n" (kind x) fraction power part whole

let () =
  List.iter describe [ 0.; -0.; 1.; -8.; 0.3; -2.75; 7.999999999999999; 5e-324; 1e-310; min_float;
    max_float; infinity; neg_infinity ];
  print_endline (kind nan);
  List.iter (fun n -> Printf.printf "%h %h %h\n" (ldexp 1.5 n) (ldexp 5e-324 n) (ldexp max_float n)) [ 0; 10; 1023; 1024; 2090; -1074; -1075; -1076; -2090; 100000; -100000 ]
