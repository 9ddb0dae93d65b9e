let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let pairs l = List.iter (fun (a, b) -> print_int a; print_char ':'; print_int b; print_char ' ') l; print_newline ()
let seq s = Seq.iter (fun n -> print_int n; print_char ' ') s; print_newline ()
let opt o = print_endline (match o with Some n -> "Some " ^ string_of_int n | None -> "None")
let see n = print_string ("<" ^ string_of_int n ^ ">"); n
let dump t = Hashtbl.iter (fun k v -> print_int k; print_char ':'; print_int v; print_char ' ') t; print_newline ()
let fails f =
  print_endline (match f () with
    | _ -> "returned"
    | exception Not_found -> "Not_found"
    | exception Failure m -> "Failure " ^ m
    | exception Invalid_argument m -> "Invalid_argument " ^ m)

let t = Hashtbl.create 1
let () = Hashtbl.add t 1 10; Hashtbl.add t 1 11; Hashtbl.replace t 2 20; Hashtbl.replace t 1 12; dump t; int (Hashtbl.length t)
let () = int (Hashtbl.find t 1); ints (Hashtbl.find_all t 1); ints (Hashtbl.find_all t 3); opt (Hashtbl.find_opt t 3); opt (Hashtbl.find_opt t 2); bool (Hashtbl.mem t 2)
let () = fails (fun () -> Hashtbl.find t 3)
let () = let c = Hashtbl.copy t in Hashtbl.replace c 2 0; Hashtbl.remove c 1; Hashtbl.remove c 7; dump c; dump t; int (Hashtbl.length c)
let () = Hashtbl.add_seq t (List.to_seq [2, 21; 3, 30]); Hashtbl.replace_seq t (List.to_seq [3, 31; 4, 40]); dump t
let () = pairs (List.of_seq (Hashtbl.to_seq t)); seq (Hashtbl.to_seq_keys t); seq (Hashtbl.to_seq_values t)
let () = Hashtbl.filter_map_inplace (fun k v -> if see v = 21 then None else Some (k + v)) t; dump t; int (Hashtbl.length t)
let () = dump (Hashtbl.of_seq (List.to_seq [1, 1; 1, 2; 5, 3])); dump (Hashtbl.rebuild t)
