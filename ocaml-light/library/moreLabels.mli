(* Hashtbl, Map and Set with labels. Each is a file under moreLabels/. *)
