(* Shortest routes by Dijkstra's algorithm, with a skew heap as the priority queue. *)

type 'a heap = Empty | Node of 'a * 'a heap * 'a heap

let rec meld a b =
  match a, b with
  | Empty, heap | heap, Empty -> heap
  | Node (x, left, right), Node (y, _, _) when x <= y -> Node (x, meld right b, left)
  | _ -> meld b a

let insert heap x = meld (Node (x, Empty, Empty)) heap

let roads = [
  "Mill", "Ford", 7; "Mill", "Abbey", 9; "Mill", "Quay", 14; "Ford", "Abbey", 10;
  "Ford", "Tor", 15; "Abbey", "Tor", 11; "Abbey", "Quay", 2; "Tor", "Cove", 6; "Quay", "Cove", 9;
]

let neighbours town =
  let from_here (a, b, miles) =
    if a = town then Some (b, miles) else if b = town then Some (a, miles) else None
  in
  List.filter_map from_here roads

(* Calls [report] on each town that can be reached, nearest first. *)
let explore start report =
  let settled = Hashtbl.create 16 in
  let rec next = function
    | Empty -> ()
    | Node ((_, town, _), left, right) when Hashtbl.mem settled town -> next (meld left right)
    | Node ((distance, town, route), left, right) ->
      Hashtbl.add settled town ();
      report distance route;
      neighbours town
      |> List.map (fun (other, miles) -> distance + miles, other, route ^ " > " ^ other)
      |> List.fold_left insert (meld left right)
      |> next
  in
  next (insert Empty (0, start, start))

let () = explore "Mill" (fun distance route -> print_int distance; print_endline ("\t" ^ route))
