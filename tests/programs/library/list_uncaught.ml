let int n = print_endline (string_of_int n)
let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()

let () = ints [1]; int (List.hd [])
