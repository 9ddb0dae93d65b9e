let bool b = print_endline (string_of_bool b)
let opt o = print_endline (match o with Some n -> "Some " ^ string_of_int n | None -> "None")
let see n = print_string ("<" ^ string_of_int n ^ ">"); n

let a = [|1; 2; 3|]
let () = bool (Array.for_all (fun x -> see x < 2) a); bool (Array.for_all ((=) 0) [||]); bool (Array.exists (fun x -> see x = 2) a)
let () = bool (Array.mem 3 a); bool (Array.mem nan [|nan|]); bool (Array.memq (ref 1) [|ref 1|]); bool (Array.memq 1 a)
let () = opt (Array.find_opt (fun x -> see x > 1) a); opt (Array.find_opt ((=) 0) a)
let () = opt (Array.find_map (fun x -> if x > 2 then Some (-x) else None) a)
