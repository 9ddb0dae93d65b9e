(* MoreLabels.Hashtbl. *)
