(* Unit. *)
