(* ArrayLabels. *)
