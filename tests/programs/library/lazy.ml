let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let see n = print_string ("<" ^ string_of_int n ^ ">"); n
let fails f =
  print_endline (match f () with
    | _ -> "returned"
    | exception Not_found -> "Not_found"
    | exception Failure m -> "Failure " ^ m
    | exception Invalid_argument m -> "Invalid_argument " ^ m)

let () = let l = lazy (see 1) in bool (Lazy.is_val l); int (Lazy.force l + Lazy.force_val l); bool (Lazy.lazy_is_val l)
let () = bool (Lazy.is_val (Lazy.from_val 1)); int (Lazy.force (Lazy.lazy_from_val 2))
let () = let l = Lazy.from_fun (fun () -> see 3) in bool (Lazy.is_val l); int (Lazy.force l)
let () = int (Lazy.force (Lazy.lazy_from_fun (fun () -> 4)))
let () = let l = Lazy.map see (Lazy.from_val 5) in bool (Lazy.is_val l); int (Lazy.force l)
let () = bool (Lazy.is_val (Lazy.map_val see (Lazy.from_val 6))); bool (Lazy.is_val (Lazy.map_val see (lazy (see 7))))
let () = let l = lazy (int 8; failwith "once") in fails (fun () -> Lazy.force l); fails (fun () -> Lazy.force l)
let () = let rec l = lazy (Lazy.force l + 1) in try int (Lazy.force l) with Lazy.Undefined -> print_endline "Undefined"
