(* Comments (* nest *), and know of "strings with *) inside", of '"' and of {|quoted *) text|}. *)
(** Documentation is a comment too; so is it's apostrophe. *)
let (**) x' (***) = 1 (* between *) + (* tokens *) 2
let _x''y = ( * ) x' 2
let () = print_int _x''y; print_string "(* kept *)"
