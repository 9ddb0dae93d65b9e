(* However a set or a map was made, a search takes few comparisons. *)
let comparisons = ref 0

module Counted = struct
  type t = int
  let compare a b = incr comparisons; compare a b
end

module S = Set.Make (Counted)
module M = Map.Make (Counted)

let numbers = List.init 1000 Fun.id

let longest_search mem =
  List.fold_left (fun most n -> comparisons := 0; ignore (mem n); max most !comparisons) 0 numbers

let () =
  let rising = List.fold_left (Fun.flip S.add) S.empty numbers in
  let thinned = List.fold_left (fun set n -> if n mod 9 = 0 then set else S.remove n set) rising numbers in
  let sparse = S.filter (fun n -> n land (n - 1) = 0 || n > 900) rising in
  List.iter
    (fun set -> Printf.printf "%d: %d\n" (S.cardinal set) (longest_search (fun n -> S.mem n set)))
    [ rising; thinned; sparse; S.union thinned sparse; S.diff rising thinned; S.of_list numbers ];
  let falling = List.fold_right (fun n -> M.add n ()) numbers M.empty in
  let _, _, tail = M.split 700 falling in
  List.iter
    (fun map -> Printf.printf "%d: %d\n" (M.cardinal map) (longest_search (fun n -> M.mem n map)))
    [ falling; tail; M.union (fun _ _ _ -> None) falling tail ]
