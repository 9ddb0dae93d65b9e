(* MoreLabels.Map. *)
