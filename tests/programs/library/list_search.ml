let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let opt o = print_endline (match o with Some n -> "Some " ^ string_of_int n | None -> "None")
let see n = print_string ("<" ^ string_of_int n ^ ">"); n
let fails f =
  print_endline (match f () with
    | _ -> "returned"
    | exception Not_found -> "Not_found"
    | exception Failure m -> "Failure " ^ m
    | exception Invalid_argument m -> "Invalid_argument " ^ m)

let () = bool (List.for_all (fun x -> see x < 2) [1; 2; 3]); bool (List.exists (fun x -> see x = 2) [1; 2; 3])
let () = bool (List.mem nan [1.; nan]); bool (List.mem "a" []); bool (List.memq (ref 1) [ref 1]); bool (List.memq 1 [2; 1])
let () = int (List.find (fun x -> see x > 1) [1; 2; 3]); opt (List.find_opt ((<) 5) [1]); opt (List.find_opt ((<) 5) [1; 7])
let () = fails (fun () -> List.find ((=) 0) [1])
let () = opt (List.find_map (fun x -> if see x > 1 then Some (-x) else None) [1; 2; 3])
