let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let array a = Array.iter (fun n -> print_int n; print_char ' ') a; print_newline ()
let see n = print_string ("<" ^ string_of_int n ^ ">"); n
let fails f =
  print_endline (match f () with
    | _ -> "returned"
    | exception Not_found -> "Not_found"
    | exception Failure m -> "Failure " ^ m
    | exception Invalid_argument m -> "Invalid_argument " ^ m)

let a = [|1; 2|] and b = [|10; 20|]
let () = Array.iter2 (fun x y -> int (x + y)) a b; array (Array.map2 (fun x y -> see x + y) a b)
let () = bool (Array.for_all2 (<) a b); bool (Array.exists2 (=) a b)
let () = let x, y = Array.split (Array.combine a b) in array x; array y
let () = fails (fun () -> Array.iter2 (fun x _ -> int x) a [|1|])
let () = fails (fun () -> Array.map2 (+) a [||])
let () = fails (fun () -> Array.for_all2 (<) a [||])
let () = fails (fun () -> Array.exists2 (<) a [||])
let () = fails (fun () -> Array.combine a [||])
