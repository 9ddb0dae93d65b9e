let pairs l = List.iter (fun (a, b) -> print_int a; print_char ':'; print_int b; print_char ' ') l; print_newline ()
let by_key (a, i) (b, j) = print_int i; print_char '?'; print_int j; print_char ' '; compare a b
let sample n = List.init n (fun i -> (i * i * 7 + i * n + 3) mod 11 mod 7, i)

let () = for n = 0 to 20 do pairs (List.sort_uniq by_key (sample n)) done
let () = for n = 0 to 26 do pairs (List.sort_uniq by_key [n / 9, 0; n / 3 mod 3, 1; n mod 3, 2]) done
