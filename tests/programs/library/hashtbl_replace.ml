(* [replace] keeps the new key, which can differ from the old one that it equals. *)
let table = Hashtbl.create 1
let () = Hashtbl.replace table 0. 1; Hashtbl.replace table (-0.) 2
let () = Hashtbl.iter (fun key value -> Printf.printf "%F %d" key value) table

let old = ref 1 and fresh = ref 1
let cells = Hashtbl.create 1
let () = Hashtbl.add cells old "a"; Hashtbl.add cells old "b"
let twin = Hashtbl.copy cells
let () = Hashtbl.replace_seq cells (List.to_seq [fresh, "c"])
let show = Hashtbl.iter (fun key value -> Printf.printf " %b %s" (key == fresh) value)
let () = show cells; show twin
