(* Out_channel. *)
