(* MoreLabels.Set. *)
