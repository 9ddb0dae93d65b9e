(* Raising, and an exception that nothing handles. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)

let () =
  attempt (fun () -> raise Not_found);
  attempt (fun () -> raise_notrace Exit);
  attempt (fun () -> failwith "a \"b\"");
  attempt (fun () -> invalid_arg "c");
  ignore (failwith "last");
  print_endline "not reached"
