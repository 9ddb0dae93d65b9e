(* The bitwise operators work on all 63 bits. *)
let int n = print_int n; print_char ' '
let rec ones n = if n = 0 then 0 else (n land 1) + ones (n lsr 1)
let () =
  List.iter int [1 lsl 31; 1 lsl 40 lor 1; 3 lsl 61; -1 land 0xffff_ffff_ff; -5 lxor 3; lnot 0; lnot max_int];
  List.iter int [min_int asr 62; min_int lsr 62; -9 asr 1; ones (-1); ones max_int; ones 0b1011]
