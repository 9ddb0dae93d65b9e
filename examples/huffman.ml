(* Huffman coding: the commoner a word, the shorter its code. *)

type 'a tree = Leaf of 'a | Fork of 'a tree * 'a tree

let by_weight (a, _) (b, _) = compare a b

let build symbols =
  let weigh s = List.length (List.filter (( = ) s) symbols), Leaf s in
  let rec join = function
    | [] -> invalid_arg "nothing to encode"
    | [_, tree] -> tree
    | (v, a) :: (w, b) :: rest -> join (List.merge by_weight rest [v + w, Fork (a, b)])
  in
  List.sort_uniq compare symbols |> List.map weigh |> List.sort by_weight |> join

let rec codes path = function
  | Leaf symbol -> [symbol, List.rev path]
  | Fork (zero, one) -> codes (0 :: path) zero @ codes (1 :: path) one

let decode root bits =
  let rec walk tree bits =
    match tree, bits with
    | Leaf symbol, _ -> symbol :: walk root bits
    | Fork _, [] -> []
    | Fork (next, _), 0 :: bits | Fork (_, next), _ :: bits -> walk next bits
  in
  walk root bits

let print_bits bits = List.iter print_int bits; print_newline ()

let () =
  let message = ["to"; "be"; "or"; "not"; "to"; "be"; "is"; "to"; "ask"] in
  let tree = build message in
  let table = codes [] tree in
  List.iter (fun (word, bits) -> print_string (word ^ "\t"); print_bits bits) table;
  let encoded = List.concat_map (fun word -> List.assoc word table) message in
  print_bits encoded;
  print_endline (if decode tree encoded = message then "decoded intact" else "garbled")
