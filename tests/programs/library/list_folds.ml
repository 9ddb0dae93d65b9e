let int n = print_endline (string_of_int n)
let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let see n = print_string ("<" ^ string_of_int n ^ ">"); n

let () = int (List.fold_left (fun t x -> t * 10 + see x) 0 [1; 2; 3])
let () = int (List.fold_right (fun x t -> t * 10 + see x) [1; 2; 3] 0)
let () = let t, l = List.fold_left_map (fun t x -> t + see x, t) 0 [1; 2; 3] in int t; ints l
