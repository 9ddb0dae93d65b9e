(* Optional arguments before a missing one are computed at each call, from right to left. *)

let say text value = print_string text; value
let join ?(first = "") ?(second = "") ~missing ~last () = first ^ second ^ missing ^ last
let rest = join ~first:(say "1" "a") ~second:(say "2" "b") ~last:(say "3" "d") ()
let () = print_endline (rest ~missing:"c")
let () = print_endline (rest ~missing:"C")
