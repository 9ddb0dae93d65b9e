(* How far if, let, match, fun and try extend. *)
let say = print_string
let () = if false then say "a"; say "b"
let () = if true then if false then say "c" else say "d"
let () = if false then let x = "e" in say x; say "f"
let () = match 1 with 1 -> say "g" | _ -> say "h"; say "i"
let () = try say "j" with _ -> say "k"; say "l"
let () = (fun () -> say "m"; say "n") ()
let () = print_int (1 + if true then 2 else 3 + 4)
let () = print_int (2 * let x = 3 in x + 1)
let () = print_int (1 + match 2 with 1 -> 0 | n -> n * 2)
let () = let a, b = (if true then 1 else 2), 3 in print_int (a + b)
