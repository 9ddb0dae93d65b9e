(* The places of expressions. *)

let line, sum = __LINE_OF__ (1 + 2)
let (_, _, first, last), () = __POS_OF__ ()
let text, _ = __LOC_OF__ sum
let () = Printf.printf "%d %d %d-%d %s\n" line sum first last __MODULE__
let () = print_endline (List.nth (String.split_on_char ',' text) 2)
