let int n = print_endline (string_of_int n)
let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let see n = print_string ("<" ^ string_of_int n ^ ">"); n
let fails f =
  print_endline (match f () with
    | _ -> "returned"
    | exception Not_found -> "Not_found"
    | exception Failure m -> "Failure " ^ m
    | exception Invalid_argument m -> "Invalid_argument " ^ m)

let () = int (List.length []); int (List.length [1; 2]); ints (List.cons 1 [2])
let () = int (List.hd [4; 5]); ints (List.tl [4; 5]); ints (List.rev [1; 2; 3])
let () = fails (fun () -> List.hd [])
let () = fails (fun () -> List.tl [])
let () = ints (List.append [1] [2; 3]); ints (List.rev_append [2; 1] [3])
let () = ints (List.concat [[1]; []; [2; 3]]); ints (List.flatten [])
let () = ints (List.init 4 see); ints (List.init 0 see)
let () = fails (fun () -> List.init (-1) see)
