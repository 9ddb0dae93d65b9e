let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let seq s = Seq.iter (fun n -> print_int n; print_char ' ') s; print_newline ()
let opt o = print_endline (match o with Some n -> "Some " ^ string_of_int n | None -> "None")
let fails f =
  print_endline (match f () with
    | _ -> "returned"
    | exception Not_found -> "Not_found"
    | exception Failure m -> "Failure " ^ m
    | exception Invalid_argument m -> "Invalid_argument " ^ m)

let all = [Option.none; Option.some 1; Some 2]
let () = List.iter (fun o -> opt (Option.map succ o); opt (Option.bind o (fun x -> if x > 1 then Some 0 else None))) all
let () = List.iter (fun o -> Option.iter int o; bool (Option.is_some o); bool (Option.is_none o); ints (Option.to_list o); seq (Option.to_seq o)) all
let () = List.iter (fun a -> List.iter (fun b -> bool (Option.equal (=) a b); int (Option.compare (-) a b)) all) all
let () = opt (Option.join (Some (Some 1))); opt (Option.join None); int (Option.get (Some 3))
let () = fails (fun () -> Option.get None)
