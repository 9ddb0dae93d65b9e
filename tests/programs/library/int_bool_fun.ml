(* All of [Int] and [Bool], and [Fun]. *)

let floats xs = List.iter (Printf.printf "%.13g ") xs; print_newline ()
let ints ns = List.iter (Printf.printf "%d ") ns; print_newline ()
let bools bs = List.iter (Printf.printf "%B ") bs; print_newline ()
let strs ss = List.iter (Printf.printf "%S ") ss; print_newline ()

let () =
  ints [ Int.zero; Int.one; Int.minus_one; Int.max_int; Int.min_int; Int.neg 1; Int.add 1 2;
    Int.sub 1 2; Int.mul 2 3; Int.div 7 2; Int.rem 7 2 ];
  ints [ Int.succ 1; Int.pred 1; Int.abs (-1); Int.logand 6 3; Int.logor 6 3; Int.logxor 6 3;
    Int.lognot 0; Int.of_float 2.5 ];
  ints [ Int.shift_left 1 4; Int.shift_right (-8) 1; Int.shift_right_logical (-8) 60;
    Int.compare 1 5; Int.min 1 2; Int.max 1 2 ];
  ints [ Bool.to_int true; Bool.compare false true; Fun.id 1; Fun.const 2 "x"; Fun.flip ( - ) 1 3 ];
  bools [ Int.equal 1 1; Bool.not true; Bool.equal false false; Fun.negate (( = ) 1) 1 ];
  strs [ Int.to_string (-3); Bool.to_string true ];
  floats [ Int.to_float 3; Bool.to_float true ]
