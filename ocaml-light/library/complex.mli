(* Complex. *)
