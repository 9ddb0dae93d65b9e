(* Adding, changing and removing bindings, and when the map stays the same object. *)
module Ages = Map.Make (String)

let show map =
  Ages.iter (Printf.printf "%s=%d ") map;
  Printf.printf "(%d)\n" (Ages.cardinal map)

let ages = Ages.(empty |> add "eve" 31 |> add "bob" 25 |> add "ada" 36 |> add "bob" 26)
let older = Option.map succ

let () =
  show ages;
  show (Ages.singleton "cy" 4);
  show (Ages.remove "bob" ages);
  show (Ages.update "ada" older ages);
  show (Ages.update "ada" (fun _ -> None) ages);
  show (Ages.update "dee" (fun _ -> Some 0) ages);
  Printf.printf "%b %b\n" (Ages.is_empty ages) (Ages.is_empty Ages.empty);
  Printf.printf "%b %b %d\n" (Ages.mem "eve" ages) (Ages.mem "Eve" ages) (Ages.find "bob" ages);
  Printf.printf "%b %b\n" (Ages.find_opt "ada" ages = Some 36) (Ages.find_opt "" ages = None);
  (try ignore (Ages.find "zed" ages) with Not_found -> print_endline "no zed");
  List.iter
    (fun map -> Printf.printf "%b " (map == ages))
    Ages.[ add "eve" 31 ages; add "eve" 32 ages; remove "zed" ages; update "bob" Fun.id ages;
           update "zed" older ages; filter (fun _ age -> age > 0) ages ]
