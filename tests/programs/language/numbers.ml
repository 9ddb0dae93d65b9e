(* Integers of 63 bits, floats, and numerals. *)
let int n = print_int n; print_char ' '
let real x = print_float x; print_char ' '
let attempt f x = try f x with Failure why -> print_string (why ^ " ") | Division_by_zero -> print_string "zero "
let () =
  List.iter int [max_int + 1; min_int - 1; max_int * 3; -7 / 2; -7 mod 2; 7 mod -2; min_int / -1; abs min_int];
  List.iter int [5 land 3; 5 lor 3; 5 lxor 3; lnot 5; 1 lsl 62; -1 lsr 1; -8 asr 1; -1 lsr 0; succ 1; pred 1; ~+ 1];
  attempt (fun n -> int (1 / n)) 0;
  attempt (fun n -> int (1 mod n)) 0;
  print_newline ();
  List.iter real [0.1 +. 0.2; 1. /. 0.; -0.; 1e100; 1e-5; 0.0001; 123456789012.; 1234567890123.; 2. ** 10.];
  List.iter real [ceil 1.5; floor (-1.5); mod_float (-7.) 2.; sqrt 2.; exp 1.; log 2.; log10 100.; abs_float (-1.)];
  List.iter real [cos 1.; sin 1.; tan 1.; acos 0.5; asin 0.5; atan 1.; atan2 1. 2.; cosh 1.; sinh 1.; tanh 1.; float 3];
  List.iter int [int_of_float (-2.7); truncate 2.7; int_of_float nan];
  print_newline ();
  List.iter (attempt (fun s -> int (int_of_string s)))
    ["-12"; "+0x1F"; "0b101"; "0o17"; "1_000"; "0u4611686018427387904"; "4611686018427387904"; ""; "_1"; "1 "; "--1"];
  List.iter (attempt (fun s -> real (float_of_string s))) ["1e3"; "-.5"; "1_0.5"; "0x1.8p1"; "0xff"; "inf"; ""; "1.5x"];
  print_newline ()
