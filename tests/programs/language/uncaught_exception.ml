(* An uncaught exception keeps earlier output, and ends the program with status 2. *)
exception Bad of string * int list
let () = print_string "no newline yet"
let () = try raise (Bad ("x", [1])) with Not_found -> print_string "wrong handler"
let () = print_string "unreached"
