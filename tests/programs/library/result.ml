let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let seq s = Seq.iter (fun n -> print_int n; print_char ' ') s; print_newline ()
let opt o = print_endline (match o with Some n -> "Some " ^ string_of_int n | None -> "None")
let res r = print_endline (match r with Ok n -> "Ok " ^ string_of_int n | Error e -> "Error " ^ e)
let fails f =
  print_endline (match f () with
    | _ -> "returned"
    | exception Not_found -> "Not_found"
    | exception Failure m -> "Failure " ^ m
    | exception Invalid_argument m -> "Invalid_argument " ^ m)

let all = [Result.ok 1; Result.error "e"]
let () = List.iter (fun r -> res (Result.map succ r); res (Result.map_error (fun e -> e ^ e) r); res (Result.bind r (fun _ -> Error "b"))) all
let () = List.iter (fun r -> Result.iter int r; Result.iter_error print_endline r; bool (Result.is_ok r); bool (Result.is_error r)) all
let () = List.iter (fun r -> opt (Result.to_option r); ints (Result.to_list r); seq (Result.to_seq r); res (Result.join (Ok r))) all
let () = res (Result.join (Error "outer")); int (Result.get_ok (Ok 1)); print_endline (Result.get_error (Error "e"))
let () = fails (fun () -> Result.get_ok (Error 1))
let () = fails (fun () -> Result.get_error (Ok 1))
