(* Random.State. *)
