let int n = print_endline (string_of_int n)
let opt o = print_endline (match o with Some n -> "Some " ^ string_of_int n | None -> "None")
let fails f =
  print_endline (match f () with
    | _ -> "returned"
    | exception Not_found -> "Not_found"
    | exception Failure m -> "Failure " ^ m
    | exception Invalid_argument m -> "Invalid_argument " ^ m)

let () = int (List.nth [4; 5] 1); opt (List.nth_opt [4; 5] 0); opt (List.nth_opt [4; 5] 2)
let () = fails (fun () -> List.nth [1] 1)
let () = fails (fun () -> List.nth [1] (-1))
let () = fails (fun () -> List.nth_opt [] (-1))
let () = List.iter (fun l -> int (List.compare_lengths l [0])) [[]; [1]; [1; 2]]
let () = List.iter (fun n -> int (List.compare_length_with [1] n); int (List.compare_length_with [] n)) [min_int; -1; 0; 1; 2]
