let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let opt o = print_endline (match o with Some n -> "Some " ^ string_of_int n | None -> "None")

let all = [Either.left 1; Either.right 2]
let () = List.iter (fun e -> bool (Either.is_left e); bool (Either.is_right e); opt (Either.find_left e); opt (Either.find_right e)) all
open Either
let () = List.iter (fun e -> match map_left succ (map_right pred e) with Left n -> int n | Right n -> int (-n)) all
let () = bool (Left 9 < Right 0)
