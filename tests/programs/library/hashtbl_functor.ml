(* A table with its own equality and hash, here blind to case. *)
module Table = Hashtbl.Make (struct
  type t = string
  let equal a b = String.lowercase_ascii a = String.lowercase_ascii b
  let hash key = -Hashtbl.hash (String.lowercase_ascii key)
end)

let show table = Table.iter (Printf.printf "%s=%d ") table; Printf.printf "(%d)\n" (Table.length table)

let () =
  let table = Table.of_seq (List.to_seq [ "one", 0; "Two", 2; "ONE", 1 ]) in
  Table.add table "two" 22;
  Table.add_seq table (List.to_seq [ "six", 6; "TWO", 222 ]);
  show table;
  List.iter (Printf.printf "%d ") (Table.find_all table "tWo");
  Table.remove table "two";
  Table.replace table "SIX" 66;
  Printf.printf "%d %b %b\n" (Table.find table "TWO") (Table.mem table "One") (Table.find_opt table "ten" = None);
  (try ignore (Table.find table "ten") with Not_found -> print_endline "no ten");
  let twin = Table.copy table in
  Table.filter_map_inplace (fun _ n -> if n > 10 then Some (n + 1) else None) table;
  show table;
  Table.replace_seq twin (List.to_seq (List.init 40 (fun n -> String.make 1 (Char.chr (80 + n)), n)));
  Seq.iter print_string (Table.to_seq_keys twin);
  Printf.printf "\n%d %d\n" (Table.fold (fun _ -> ( + )) twin 0) (Seq.fold_left max 0 (Table.to_seq_values twin));
  Table.clear twin;
  let cleared = Table.stats twin in
  Table.reset twin;
  Printf.printf "%d %d %b\n" cleared.num_buckets (Table.stats twin).num_buckets (Table.to_seq twin () = Seq.Nil)
