(* Uchar. *)
