(* The connectives of Bool skip their second operand, unless they are passed as functions. *)

let noisy truth = Printf.printf "[%b]" truth; truth

let () =
  Printf.printf "%b\n" Bool.(noisy false && noisy true);
  Printf.printf "%b\n" Bool.(noisy true || noisy false);
  Printf.printf "%b %b\n" (List.fold_left Bool.( && ) true [ true; false ]) (List.fold_left Bool.( || ) false [ true ]);
  Printf.printf "%b %d %s\n" (Unit.equal () ()) (Unit.compare () ()) (Unit.to_string ())
