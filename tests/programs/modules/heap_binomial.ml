(* A binomial heap as a binary numeral, the least digit first. *)
module Binomial (Key : sig type t val compare : t -> t -> int end) = struct
  type tree = Tree of Key.t * tree list
  type t = tree option list

  let link (Tree (x, below_x) as a) (Tree (y, below_y) as b) =
    if Key.compare x y <= 0 then Tree (x, b :: below_x) else Tree (y, a :: below_y)

  let rec carry tree = function
    | [] -> [ Some tree ]
    | None :: rest -> Some tree :: rest
    | Some own :: rest -> None :: carry (link tree own) rest

  let rec union (a : t) (b : t) =
    match (a, b) with
    | [], other | other, [] -> other
    | None :: a, digit :: b | digit :: a, None :: b -> digit :: union a b
    | Some x :: a, Some y :: b -> None :: carry (link x y) (union a b)

  let add heap key = carry (Tree (key, [])) heap

  let pop heap =
    let by_root (Tree (x, _)) (Tree (y, _)) = Key.compare x y in
    match List.sort by_root (List.filter_map Fun.id heap) with
    | [] -> None
    | (Tree (key, below) as least) :: _ ->
      let others = List.map (function Some tree when tree == least -> None | digit -> digit) heap in
      Some (key, union (List.rev_map Option.some below) others)
end

module Letters = Binomial (Char)
module Numbers = Binomial (Int)

let () =
  let heap = String.fold_left Letters.add [] "binomialheaps" in
  List.iter (function None -> print_char '.' | Some (Letters.Tree (c, _)) -> print_char c) heap;
  print_endline (" " ^ String.of_seq (Seq.unfold Letters.pop heap));
  let of_list = List.fold_left Numbers.add [] in
  Seq.iter (Printf.printf "%d ") Numbers.(Seq.unfold pop (union (of_list [ 8; 3; 5 ]) (of_list [ 7; 1; 4 ])))
