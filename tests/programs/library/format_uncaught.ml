(* So does an uncaught exception. *)
let () = Format.print_string "pending"; print_string "direct "; raise Not_found
