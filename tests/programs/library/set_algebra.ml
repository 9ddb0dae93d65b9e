(* Operations on whole sets, with the order in which each function meets the items. *)
module S = Set.Make (Int)
module Families = Set.Make (S)

let multiples step = S.of_seq (List.to_seq (List.init (30 / step) (fun n -> n * step)))
let twos = multiples 2 and threes = multiples 3 and sixes = multiples 6
let show set = print_string "->"; S.iter (Printf.printf " %d") set; print_newline ()
let seen item result = Printf.printf "%d " item; result

let () =
  List.iter show S.[ union twos threes; inter twos threes; diff twos threes; diff sixes twos ];
  List.iter
    (fun (a, b) -> Printf.printf "%b %b %b %d\n" (S.subset a b) (S.disjoint a b) (S.equal a b) (S.compare a b))
    [ sixes, twos; twos, sixes; S.inter twos threes, sixes; S.map succ twos, twos; S.empty, S.empty ];
  show (S.map (fun n -> seen n (n * n mod 7)) threes);
  show (S.filter (fun n -> seen n (n > 10)) threes);
  show (S.filter_map (fun n -> seen n (if n mod 2 = 0 then Some (-n) else None)) threes);
  let small, large = S.partition (fun n -> seen n (n < 12)) threes in
  List.iter show [ small; large ];
  let below, is_present, above = S.split 12 sixes in
  Printf.printf "%b " is_present;
  List.iter show [ below; above ];
  Printf.printf "%b\n" (S.for_all (fun n -> seen n (n < 20)) threes);
  Printf.printf "%b\n" (S.exists (fun n -> seen n (n = 6)) threes);
  let with_item item family = Families.union family (Families.map (S.add item) family) in
  let subsets = S.fold with_item (S.of_list [ 1; 2; 3 ]) (Families.singleton S.empty) in
  List.iter show (Families.elements subsets)
