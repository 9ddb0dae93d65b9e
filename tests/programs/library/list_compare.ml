let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let see n = print_string ("<" ^ string_of_int n ^ ">"); n

let () = bool (List.equal (fun a b -> see a = b) [1; 2] [1; 2; 3]); bool (List.equal (=) [1] [1])
let () = List.iter (fun l -> int (List.compare (-) l [1; 5])) [[]; [1]; [1; 2]; [1; 5]; [1; 5; 0]; [9]]
let () = ints (List.of_seq (List.to_seq [1; 2; 3]))
