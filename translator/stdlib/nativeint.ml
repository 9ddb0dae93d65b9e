(* Nativeint. *)
