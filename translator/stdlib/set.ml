(* Set. *)
