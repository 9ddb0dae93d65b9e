(* Whole maps, with the order in which each function meets the keys. *)
module M = Map.Make (Char)

let of_string text = M.of_seq (Seq.map (fun (at, letter) -> letter, at) (String.to_seqi text))
let left = of_string "traversal" and right = of_string "overlap"
let seen key result = print_char key; result
let show map = print_string " ->"; M.iter (Printf.printf " %c%d") map; print_newline ()
let is_even key value = seen key (value mod 2 = 0)

let () =
  show (M.map (fun value -> print_int value; 2 * value) left);
  show (M.mapi (fun key value -> seen key (-value)) left);
  show (M.filter is_even left);
  show (M.filter_map (fun key value -> if is_even key value then None else Some 0) left);
  let evens, odds = M.partition is_even left in
  show evens;
  show odds;
  show (M.union (fun key a b -> seen key (if a = b + 1 then None else Some (10 * a + b))) left right);
  show (M.merge (fun key a b -> seen key (if a = None then b else if b = None then a else None)) left right);
  Printf.printf " %d\n" (M.fold (fun key value total -> seen key (10 * total + value)) left 0);
  Printf.printf " %b\n" (M.for_all (fun key _ -> seen key (key < 'v')) left);
  Printf.printf " %b\n" (M.exists (fun key _ -> seen key (key = 'l')) left);
  let shuffled = M.of_seq (M.to_rev_seq left) in
  Printf.printf "%b %b\n" (M.equal ( = ) left shuffled) (M.equal ( = ) left (M.map succ left));
  List.iter
    (fun other -> Printf.printf "%d " (M.compare ( - ) left other))
    [ shuffled; right; M.empty; M.add 'z' 0 left; M.add 'b' 0 left ]
