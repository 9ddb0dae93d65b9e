let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let pairs l = List.iter (fun (a, b) -> print_int a; print_char ':'; print_int b; print_char ' ') l; print_newline ()
let by_key (a, i) (b, j) = print_int i; print_char '?'; print_int j; print_char ' '; compare a b
let sample n = List.init n (fun i -> (i * i * 7 + i * n + 3) mod 11 mod 7, i)

let () = for n = 0 to 14 do pairs (List.sort by_key (sample n)) done
let () = pairs (List.stable_sort by_key (sample 37)); ints (List.fast_sort compare [3; 1; 2])
let () = pairs (List.merge by_key [1, 0; 2, 1; 5, 2] [2, 3; 3, 4]); ints (List.merge compare [] [1])
