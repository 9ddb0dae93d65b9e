(* Float.ArrayLabels. *)
