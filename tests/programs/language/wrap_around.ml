(* Integers have 63 bits. *)
let int n = print_int n; print_newline ()
let rec factorial n = if n = 0 then 1 else n * factorial (n - 1)
let rec power b e = if e = 0 then 1 else b * power b (e - 1)
let () =
  List.iter int [max_int; min_int; succ max_int; pred min_int; -min_int; max_int + max_int; min_int * -1];
  List.iter int [factorial 20; factorial 21; factorial 25; factorial 66; power 3 50; power 2 62; power 2 63];
  let hash = ref 5381 in
  for i = 1 to 100 do hash := !hash * 33 lxor i done;
  int !hash
