let int n = print_endline (string_of_int n)
let array a = Array.iter (fun n -> print_int n; print_char ' ') a; print_newline ()
let see n = print_string ("<" ^ string_of_int n ^ ">"); n
let fails f =
  print_endline (match f () with
    | _ -> "returned"
    | exception Not_found -> "Not_found"
    | exception Failure m -> "Failure " ^ m
    | exception Invalid_argument m -> "Invalid_argument " ^ m)

let () = array (Array.make 2 7); array (Array.create 1 8); array (Array.init 3 see); array (Array.init 0 see)
let () = int (Array.length (Array.create_float 3)); int (Array.length (Array.make_float 0))
let () = let m = Array.make_matrix 2 3 0 in m.(0).(1) <- 5; Array.iter array m
let () = int (Array.length (Array.create_matrix 0 (-1) 0))
let () = fails (fun () -> Array.make (-1) 0)
let () = fails (fun () -> Array.make max_int 0)
let () = fails (fun () -> Array.init (-1) see)
let () = fails (fun () -> Array.init max_int see)
let () = fails (fun () -> Array.make_matrix 1 (-1) 0)
let () = fails (fun () -> Array.create_float (-1))
let () = let a = [|1; 2|] in Array.set a 0 5; Array.unsafe_set a 1 6; int (Array.get a 0 + Array.unsafe_get a 1)
let () = fails (fun () -> Array.get [|1|] 1)
let () = fails (fun () -> Array.set [|1|] (-1) 0)
