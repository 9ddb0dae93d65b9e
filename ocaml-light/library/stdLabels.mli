(* StdLabels. *)
