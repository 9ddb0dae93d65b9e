(* Removing from the front, middle and end of one bucket, and hashing and ordering flat tuples. *)

module Crowded = Hashtbl.Make (struct
  type t = int
  let equal = ( = )
  let hash _ = 0
end)

let show table =
  Crowded.iter (Printf.printf "%d:%d ") table;
  Printf.printf "(%d)\n" (Crowded.length table)

let () =
  let table = Crowded.create 1 in
  for key = 1 to 9 do Crowded.add table key (key * key) done;
  Crowded.add table 5 0;
  let twin = Crowded.copy table in
  List.iter (fun key -> Crowded.remove table key; show table) [5; 5; 9; 1; 42];
  Crowded.filter_map_inplace (fun key value -> if key mod 3 = 0 then Some (value + 1) else None) table;
  show table;
  show twin;
  Crowded.iter (fun key _ -> if key > 2 then Crowded.remove twin key) twin;
  show twin

let () =
  let row hashes = List.iter (Printf.printf "%d ") hashes; print_newline () in
  row [Hashtbl.hash (1, 2); Hashtbl.hash ("a", 'b', 0.5, true); Hashtbl.hash (1, [2]); Hashtbl.hash ((1, 2), 3)];
  row (List.map (fun meaningful -> Hashtbl.hash_param meaningful 100 (1, 2, 3)) [1; 2; 3; 4]);
  row (List.map (fun total -> Hashtbl.hash_param 10 total (1, 2, 3)) [1; 2; 3; 4; 5]);
  row [compare (1, "b") (1, "a"); compare (1, 2) (1, 2); compare (1, [3], 0) (1, [2], 9); compare (0, nan) (1, nan)];
  Printf.printf "%b %b\n" ((1, nan) = (1, nan)) ((1, "a") = (1, "a"))
