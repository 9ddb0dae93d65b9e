let int n = print_endline (string_of_int n)
let seq s = Seq.iter (fun n -> print_int n; print_char ' ') s; print_newline ()
let see n = print_string ("<" ^ string_of_int n ^ ">"); n

let upto n = Seq.unfold (fun i -> if i > n then None else Some (see i, i + 1)) 1
let () = seq Seq.empty; seq (Seq.cons 1 (Seq.return 2)); seq (Seq.append (upto 2) (upto 1))
let () = seq (Seq.map succ (upto 2)); seq (Seq.filter (fun x -> x <> 2) (upto 3))
let () = seq (Seq.filter_map (fun x -> if x > 1 then Some (-x) else None) (upto 3))
let () = seq (Seq.flat_map upto (upto 2)); seq (Seq.concat_map Seq.return (upto 2)); seq (Seq.concat (List.to_seq [upto 1; Seq.empty; upto 2]))
let () = int (Seq.fold_left (+) 0 (upto 3))
let rec from n () = Seq.Cons (n, from (n + 1))
let () = match Seq.map see (from 5) () with Seq.Cons (x, _) -> int x | Seq.Nil -> ()
let () = Seq.(match empty () with Nil -> print_endline "Nil" | Cons _ -> ())
