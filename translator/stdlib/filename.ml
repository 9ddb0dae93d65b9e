(* Filename. *)
