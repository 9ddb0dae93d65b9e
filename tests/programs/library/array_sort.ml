let pairs l = List.iter (fun (a, b) -> print_int a; print_char ':'; print_int b; print_char ' ') l; print_newline ()
let by_key (a, i) (b, j) = print_int i; print_char '?'; print_int j; print_char ' '; compare a b
let sample n = List.init n (fun i -> (i * i * 7 + i * n + 3) mod 11 mod 7, i)

let sorted sort n = let a = Array.of_list (sample n) in sort by_key a; pairs (Array.to_list a)
let () = for n = 0 to 14 do sorted Array.sort n done; sorted Array.sort 41
