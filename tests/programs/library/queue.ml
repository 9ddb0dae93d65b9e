let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let seq s = Seq.iter (fun n -> print_int n; print_char ' ') s; print_newline ()
let opt o = print_endline (match o with Some n -> "Some " ^ string_of_int n | None -> "None")

exception Empty
let q = Queue.create ()
let () = bool (Queue.is_empty q); opt (Queue.peek_opt q); opt (Queue.take_opt q)
let () = try Queue.pop q |> int with Empty | Stack.Empty -> () | Queue.Empty -> print_endline "Empty"
let () = Queue.add 1 q; Queue.push 2 q; Queue.add_seq q (List.to_seq [3; 4]); int (Queue.length q)
let () = int (Queue.peek q); int (Queue.take q); int (Queue.top q); opt (Queue.take_opt q); opt (Queue.peek_opt q)
let () = let c = Queue.copy q in Queue.add 5 c; Queue.transfer c q; Queue.add 6 c; Queue.add 7 q; Queue.iter int c
let () = seq (Queue.to_seq q); int (Queue.fold (fun t x -> t * 10 + x) 0 q)
let () = Queue.clear q; Queue.transfer (Queue.of_seq (Seq.return 8)) q; int (Queue.pop q); Queue.add 9 q; int (Queue.pop q)
let () = int (Queue.peek q)
