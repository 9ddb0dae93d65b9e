let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let see n = print_string ("<" ^ string_of_int n ^ ">"); n

let () = ints (List.filter (fun x -> see x <> 2) [1; 2; 3]); ints (List.find_all ((<) 1) [1; 2; 3])
let () = ints (List.filteri (fun i _ -> see i <> 1) [7; 8; 9])
let () = let a, b = List.partition (fun x -> see x mod 2 = 0) [1; 2; 3; 4] in ints a; ints b
let () = let a, b = List.partition_map (fun x -> if see x > 2 then Either.Left x else Either.Right (-x)) [1; 2; 3; 4] in ints a; ints b
