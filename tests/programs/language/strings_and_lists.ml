(* Strings and lists of characters each match their own patterns. *)
let reply = function "" -> "silence" | "hi" | "hello" -> "greeting" | "h" -> "letter" | other -> other ^ "?"
let explode s = let rec go i l = if i < 0 then l else go (i - 1) (s.[i] :: l) in go (String.length s - 1) []
let shape = function [] -> "none" | ['h'] -> "h" | 'h' :: 'i' :: _ -> "hi..." | _ -> "chars"
let () = List.iter (fun s -> print_endline (reply s ^ " " ^ shape (explode s))) [""; "h"; "hi"; "hello"; "his"]
