(* Float.Array. *)
