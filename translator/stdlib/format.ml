(* Format. *)
