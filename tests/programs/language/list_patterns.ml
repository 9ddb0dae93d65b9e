(* Textbook functions on lists. *)
let rec last_two = function [] | [_] -> None | [a; b] -> Some (a, b) | _ :: rest -> last_two rest
let rec compress = function a :: (b :: _ as rest) -> if a = b then compress rest else a :: compress rest | l -> l
let rec split = function a :: b :: rest -> let l, r = split rest in a :: l, b :: r | l -> l, []
let rec merge = function
  | [], l | l, [] -> l
  | (a :: l as left), (b :: r as right) -> if a <= b then a :: merge (l, right) else b :: merge (left, r)
let rec sort = function [] | [_] as l -> l | l -> let a, b = split l in merge (sort a, sort b)
let second = function (::) (_, (::) (x, _)) -> x | _ -> 0
let () =
  List.iter print_int (compress (sort [3; 1; 4; 1; 5; 9; 2; 6; 5; 3]));
  (match last_two ['a'; 'b'; 'c'] with Some (a, b) -> print_char a; print_char b | None -> ());
  print_int (second ((::) (1, [2])))
