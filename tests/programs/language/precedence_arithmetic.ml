(* How the arithmetic operators and the signs bind. *)
let int n = print_int n; print_char ' '
let real x = print_float x; print_char ' '
let double x = 2 * x
let () =
  List.iter int [1 + 2 * 3; 10 - 3 - 2; 100 / 10 / 5; 2 * 7 mod 4; 1 lsl 2 lsl 1; 1 + 2 lsl 3];
  List.iter int [6 land 3 + 1; 1 lor 2 * 2; - double 3; double 3 -1; double (-1); 1 - -1; - - 2; 2 * - 3 + 1];
  let x = 5 and r = ref 4 and a = [| 7; 8 |] in
  List.iter int [x-1; -x lsr 61; - !r; double !r + 1; double a.(1); -a.(0); ~-x * 2; +x];
  List.iter real [2. ** 3. ** 2.; -. 2. ** 2.; -2. ** 2.; 1. -. 2. -. 3.; 2. *. 3. ** 2.; -. float x; +. 1.5]
