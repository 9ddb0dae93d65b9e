let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let pairs l = List.iter (fun (a, b) -> print_int a; print_char ':'; print_int b; print_char ' ') l; print_newline ()
let see n = print_string ("<" ^ string_of_int n ^ ">"); n

let () = List.iter2 (fun a b -> int (a + b)) [1; 2] [10; 20]
let () = ints (List.map2 (fun a b -> see a + b) [1; 2] [10; 20]); ints (List.rev_map2 (fun a b -> see a + b) [1; 2] [10; 20])
let () = int (List.fold_left2 (fun t a b -> t * see a + b) 1 [2; 3] [4; 5])
let () = int (List.fold_right2 (fun a b t -> t * see a + b) [2; 3] [4; 5] 1)
let () = bool (List.for_all2 (<) [1; 2] [2; 3]); bool (List.for_all2 (<) [5] [2; 3]); bool (List.exists2 (=) [1] [1; 2]); bool (List.exists2 (=) [1] [2])
let () = pairs (List.combine [1; 2] [3; 4])
let () = let a, b = List.split [1, 2; 3, 4] in ints a; ints b
