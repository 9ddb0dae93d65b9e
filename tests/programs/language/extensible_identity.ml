(* Each extension is a new constructor, unless it renames one. *)
module Event = struct type 'a t = .. end
module Keys = struct type 'a Event.t += Press of 'a | Idle end
module Mouse = struct type 'a Event.t += Press of 'a end
module Fresh () = struct type 'a Event.t += Tick end
module A = Fresh ()
module B = Fresh ()

type 'a Event.t += Click = Mouse.Press
type exn += Late of int

let name = function
  | Keys.Press key -> "key " ^ key
  | Click button -> "click " ^ button
  | Keys.Idle -> "idle"
  | A.Tick -> "A's tick"
  | _ -> "other"

let () =
  List.iter (fun event -> print_endline (name event)) [ Keys.Press "k"; Mouse.Press "left"; Keys.Idle; A.Tick; B.Tick ];
  try raise (Late 3) with Late n as e -> Printf.printf "%d %s\n" n (Printexc.to_string e)
