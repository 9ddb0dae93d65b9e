(* [Float], with its care for NaN and signed zeros. *)

let floats xs = List.iter (Printf.printf "%.13g ") xs; print_newline ()
let bools bs = List.iter (Printf.printf "%B ") bs; print_newline ()

let () =
  let open Float in
  floats [ zero; one; minus_one; pi; epsilon; infinity; neg_infinity; nan; max_float; min_float ];
  floats [ neg 1.; add 1. 2.; sub 1. 2.; mul 2. 3.; div 1. 4.; pow 2. 3.; rem 7. 4.; abs (-1.);
    fma 2. 3. 4.; copy_sign 1. (-2.) ];
  floats [ sqrt 2.; cbrt 27.; exp 1.; exp2 0.5; log 2.; log2 8.; log10 2.; expm1 1.; log1p 1.;
    hypot 1. 1.; atan2 1. 2. ];
  floats [ cos 1.; sin 1.; tan 1.; acos 0.; asin 1.; atan 1.; cosh 1.; sinh 1.; tanh 1.; acosh 3.;
    asinh 3.; atanh 0.1 ];
  floats [ round 2.5; round (-0.4); trunc (-2.7); ceil 1.2; floor 1.2; fst (frexp 8.); ldexp 1. 3;
    fst (modf 1.25); of_int 2; of_string "1.5" ];
  floats [ min 1. nan; min nan 1.; max nan 1.; max 1. nan; min 0. (-0.); max (-0.) 0.;
    min_num nan 1.; max_num 1. nan; snd (min_max 2. 1.) ];
  bools [ is_nan nan; is_finite infinity; is_finite nan; is_integer 2.; is_integer infinity;
    sign_bit (-0.); equal nan nan ];
  bools [ of_string_opt "x" = None; classify_float 0. = FP_zero; to_string 2. = "2.";
    to_int 2.5 = 2; compare 1. 2. < 0 ]

let () =
  [0.; -0.; 1.; -1.; max_float; infinity; neg_infinity] |> List.iter (fun x ->
    Printf.printf "%h %h %h %d\n" (Float.succ x) (Float.pred x) (Float.next_after x 1.) (Float.hash x))
