(* Operators as values, pairs and references. *)

let int n = Printf.printf "%d\n" n
let ints ns = List.iter (Printf.printf "%d ") ns; print_newline ()
let bools bs = List.iter (Printf.printf "%B ") bs; print_newline ()

let () =
  bools [ List.fold_left ( && ) true [ true; false ]; List.fold_left ( || ) false [ true; false ];
    not true ];
  bools [ List.fold_left ( & ) true [ true ]; List.fold_left ( or ) false [ false ] ];
  ints (List.fold_left ( @ ) [] [ [ fst (1, 2) ]; [ snd (1, 2) ] ]);
  int (List.fold_left ( |> ) 1 [ succ; ( * ) 5 ]);
  ints (List.map (( @@ ) succ) [ 1; 2 ]);
  (let r = ref 0 in r := 5; incr r; incr r; decr r; ignore r; int !r)
