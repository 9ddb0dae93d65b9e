(* Leftist heaps: fills one, and empties it in order. *)

type heap = Empty | Node of int * int * heap * heap

let rank heap =
  match heap with
  | Empty -> 0
  | Node (r, _, _, _) -> r

let node x a b =
  if rank a >= rank b then Node (rank b + 1, x, a, b) else Node (rank a + 1, x, b, a)

let rec merge a b =
  match (a, b) with
  | Empty, _ -> b
  | _, Empty -> a
  | Node (_, x, al, ar), Node (_, y, bl, br) ->
      if x <= y then node x al (merge ar b) else node y bl (merge a br)

let rec fill heap seed count =
  if count = 0 then heap
  else
    fill (merge (Node (1, seed, Empty, Empty)) heap) ((seed * 1103 + 12345) mod 1000003) (count - 1)

let rec drain heap sum =
  match heap with
  | Empty -> sum
  | Node (_, x, l, r) -> drain (merge l r) ((sum * 31 + x) mod 1000003)

let sum = ref 0

let () =
  for round = 1 to 30 do
    sum := drain (fill Empty round 10000) !sum
  done;
  Printf.printf "%d\n" !sum
