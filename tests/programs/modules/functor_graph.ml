(* A search over any graph, with the library's sets and maps inside the functor. *)
module type GRAPH = sig
  module Vertex : Set.OrderedType
  val neighbours : Vertex.t -> Vertex.t list
end

module Search (G : GRAPH) = struct
  module Seen = Set.Make (G.Vertex)
  module Distance = Map.Make (G.Vertex)

  let distances start =
    let rec spread steps frontier known =
      if Seen.is_empty frontier then known
      else
        let known = Seen.fold (fun v -> Distance.add v steps) frontier known in
        let next = Seen.of_list (List.concat_map G.neighbours (Seen.elements frontier)) in
        spread (steps + 1) (Seen.filter (fun v -> not (Distance.mem v known)) next) known
    in
    Distance.bindings (spread 0 (Seen.singleton start) Distance.empty)
end

module Doubling = Search (struct module Vertex = Int let neighbours n = [ 2 * n mod 11; (n + 1) mod 11 ] end)

module Jugs = Search (struct
  module Vertex = struct type t = int * int let compare = compare end
  let neighbours (a, b) = let poured = min a (3 - b) in [ (5, b); (a, 0); (a - poured, b + poured) ]
end)

let () = List.iter (fun (n, steps) -> Printf.printf "%d:%d " n steps) (Doubling.distances 1)
let () = Printf.printf "\n%d\n" (List.assoc (4, 3) (Jugs.distances (0, 0)))
