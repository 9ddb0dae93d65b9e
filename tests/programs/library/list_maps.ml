let int n = print_endline (string_of_int n)
let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let see n = print_string ("<" ^ string_of_int n ^ ">"); n

let () = List.iter int [1; 2]; List.iteri (fun i x -> int (i * x)) [5; 6]
let () = ints (List.map see [1; 2; 3]); ints (List.rev_map see [1; 2; 3])
let () = ints (List.mapi (fun i x -> see i + x) [10; 20])
let () = ints (List.filter_map (fun x -> if see x > 1 then Some (-x) else None) [1; 2; 3])
let () = ints (List.concat_map (fun x -> [see x; 0]) [1; 2])
