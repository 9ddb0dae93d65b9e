let bool b = print_endline (string_of_bool b)
let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let array a = Array.iter (fun n -> print_int n; print_char ' ') a; print_newline ()
let fails f =
  print_endline (match f () with
    | _ -> "returned"
    | exception Not_found -> "Not_found"
    | exception Failure m -> "Failure " ^ m
    | exception Invalid_argument m -> "Invalid_argument " ^ m)

let a = [|0; 1; 2; 3; 4; 5|]
let () = array (Array.append a [|9|]); array (Array.concat [a; [||]; a]); array (Array.concat [])
let () = array (Array.sub a 2 3); array (Array.sub a 6 0)
let () = let b = Array.copy a in Array.fill b 1 2 9; array b; array a
let () = let b = Array.copy a in Array.blit b 0 b 2 4; array b
let () = let b = Array.copy a in Array.blit b 2 b 0 4; array b
let () = ints (Array.to_list a); array (Array.of_list [1; 2]); array (Array.of_list [])
let () = bool (Array.to_list [|'a'; 'b'|] = ['a'; 'b']); bool (Hashtbl.hash (Array.to_list [|'a'|]) = Hashtbl.hash ['a'])
let () = fails (fun () -> Array.sub a 5 2)
let () = fails (fun () -> Array.sub a 1 max_int)
let () = fails (fun () -> Array.sub a 7 0)
let () = fails (fun () -> Array.fill a (-1) 1 0)
let () = fails (fun () -> Array.fill a 0 (-1) 0)
let () = fails (fun () -> Array.blit a 0 a 1 6)
let () = fails (fun () -> Array.blit a 1 a 0 6)
