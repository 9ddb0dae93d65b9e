(* Quoted strings have no escapes. *)
let () =
  List.iter print_endline [{|a\n"b"|}; {id|has |} inside|id}; {||}; {|(* no comment *)|}; {|two
  lines|}];
  match "\\" with {|\|} -> print_endline "backslash" | _ -> ()
