(* Float functions and constants. *)

let floats xs = List.iter (Printf.printf "%.13g ") xs; print_newline ()
let ints ns = List.iter (Printf.printf "%d ") ns; print_newline ()

let () =
  floats [ 1. +. 2.; 1. -. 2.; 3. *. 0.5; 1. /. 3.; 2. ** 0.5; ~-.1.; ~+.1.; abs_float (-2.);
    mod_float (-7.5) 2. ];
  floats [ sqrt 2.; exp 1.; log 2.; log10 1000.; expm1 1e-10; log1p 1e-10; hypot 3. 4.;
    copysign 2. (-0.) ];
  floats [ cos 1.; sin 1.; tan 1.; acos 0.5; asin 0.5; atan 2.; atan2 1. (-1.) ];
  floats [ cosh 1.; sinh 1.; tanh 1.; acosh 2.; asinh 2.; atanh 0.5; ceil (-0.5); floor (-0.5) ];
  floats [ infinity; neg_infinity; nan; max_float; min_float; epsilon_float; float 3;
    float_of_int max_int; log 0. ];
  ints [ truncate 2.9; int_of_float (-2.9); int_of_float 1e18 ]
