(* Calls in tail position, through every form that has one. *)
let rec by_match n = match n with 0 -> "match" | n when n > 0 -> by_match (n - 1) | _ -> "negative"
let rec by_logic n = n = 0 || (n > 0 && by_logic (n - 1))
let rec by_let n = let m = n - 1 in if m < 0 then "let" else ((); by_let m)
let rec by_handler n = try if n = 0 then "handler" else raise Exit with Exit -> by_handler (n - 1)
let rec ping n = if n = 0 then "ping" else pong (n - 1) and pong n = if n = 0 then "pong" else n - 1 |> ping
let rec by_continuation n k = if n = 0 then k 0 else by_continuation (n - 1) (fun r -> k (r + 1))
let n = 300_001
let () =
  List.iter print_endline
    [by_match n; string_of_bool (by_logic n); by_let n; by_handler n; ping n; by_continuation n string_of_int]
