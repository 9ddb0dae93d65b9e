let int n = print_endline (string_of_int n)
let see n = print_string ("<" ^ string_of_int n ^ ">"); n
let fails f =
  print_endline (match f () with
    | _ -> "returned"
    | exception Not_found -> "Not_found"
    | exception Failure m -> "Failure " ^ m
    | exception Invalid_argument m -> "Invalid_argument " ^ m)

let () = fails (fun () -> List.iter2 (fun a _ -> int a) [1; 2] [1])
let () = fails (fun () -> List.map2 (fun a _ -> see a) [1] [1; 2])
let () = fails (fun () -> List.rev_map2 (fun a _ -> see a) [1] [1; 2])
let () = fails (fun () -> List.fold_left2 (fun _ a _ -> see a) 0 [1] [1; 2])
let () = fails (fun () -> List.fold_right2 (fun a _ _ -> see a) [1] [1; 2] 0)
let () = fails (fun () -> List.for_all2 (=) [1] [1; 2])
let () = fails (fun () -> List.exists2 (<) [1] [1; 2])
let () = fails (fun () -> List.combine [1] [])
