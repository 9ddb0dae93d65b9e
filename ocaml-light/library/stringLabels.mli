(* StringLabels. *)
