(* ListLabels. *)
