(* BytesLabels. *)
