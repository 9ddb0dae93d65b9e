(* MoreLabels. *)
