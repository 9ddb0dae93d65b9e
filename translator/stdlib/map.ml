(* Map. *)
