let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let pairs l = List.iter (fun (a, b) -> print_int a; print_char ':'; print_int b; print_char ' ') l; print_newline ()
let opt o = print_endline (match o with Some n -> "Some " ^ string_of_int n | None -> "None")
let fails f =
  print_endline (match f () with
    | _ -> "returned"
    | exception Not_found -> "Not_found"
    | exception Failure m -> "Failure " ^ m
    | exception Invalid_argument m -> "Invalid_argument " ^ m)

let l = [1, 10; 2, 20; 1, 30]
let () = int (List.assoc 1 l); int (List.assq 2 l); opt (List.assoc_opt 3 l); opt (List.assoc_opt 2 l); opt (List.assq_opt 1 l)
let () = opt (List.assq_opt (ref 0) [ref 0, 1]); opt (List.assoc_opt (ref 0) [ref 0, 1])
let () = fails (fun () -> List.assoc 3 l)
let () = fails (fun () -> List.assq 3 l)
let () = bool (List.mem_assoc 2 l); bool (List.mem_assq 3 l)
let () = pairs (List.remove_assoc 1 l); pairs (List.remove_assq 2 l); pairs (List.remove_assoc 9 l)
