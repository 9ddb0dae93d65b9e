let int n = print_endline (string_of_int n)
let pairs l = List.iter (fun (a, b) -> print_int a; print_char ':'; print_int b; print_char ' ') l; print_newline ()
let array a = Array.iter (fun n -> print_int n; print_char ' ') a; print_newline ()
let seq s = Seq.iter (fun n -> print_int n; print_char ' ') s; print_newline ()
let see n = print_string ("<" ^ string_of_int n ^ ">"); n

let a = [|1; 2; 3|]
let () = Array.iteri (fun i x -> int (i * x)) a; array (Array.map see a); array (Array.map see [||]); array (Array.mapi (fun i x -> see i + x) a)
let () = int (Array.fold_left (fun t x -> t * 10 + see x) 0 a); int (Array.fold_right (fun x t -> t * 10 + see x) a 0)
let () = let t, b = Array.fold_left_map (fun t x -> t + see x, t) 0 a in int t; array b
let () = seq (Array.to_seq a); pairs (List.of_seq (Array.to_seqi a)); array (Array.of_seq (List.to_seq [4; 5]))
