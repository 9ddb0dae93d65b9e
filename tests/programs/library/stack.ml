let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let seq s = Seq.iter (fun n -> print_int n; print_char ' ') s; print_newline ()
let opt o = print_endline (match o with Some n -> "Some " ^ string_of_int n | None -> "None")

let s = Stack.create ()
let () = bool (Stack.is_empty s); opt (Stack.top_opt s); opt (Stack.pop_opt s)
let () = try int (Stack.top s) with Stack.Empty -> print_endline "Empty"
let () = Stack.push 1 s; Stack.add_seq s (List.to_seq [2; 3; 4]); int (Stack.length s); int (Stack.top s); int (Stack.pop s)
let () = let c = Stack.copy s in opt (Stack.pop_opt c); opt (Stack.top_opt c); Stack.iter int s
let () = int (Stack.fold (fun t x -> t * 10 + x) 0 s); seq (Stack.to_seq (Stack.of_seq (Stack.to_seq s)))
let () = Stack.clear s; int (Stack.length s); int (Stack.pop s)
