(* Shortest paths, with a pairing heap whose items are polymorphic. *)
module type PRIORITY = sig type t val leq : t -> t -> bool end

module Pairing (P : PRIORITY) : sig
  type 'a t
  val empty : 'a t
  val push : P.t -> 'a -> 'a t -> 'a t
  val pop : 'a t -> (P.t * 'a * 'a t) option
end = struct
  type 'a node = { priority : P.t; item : 'a; below : 'a node list }
  type 'a t = 'a node option

  let empty = None
  let link a b = if P.leq a.priority b.priority then { a with below = b :: a.below } else { b with below = a :: b.below }
  let join node = function None -> Some node | Some other -> Some (link node other)
  let push priority item = join { priority; item; below = [] }
  let rec pair_up = function [] -> None | [ a ] -> Some a | a :: b :: rest -> join (link a b) (pair_up rest)
  let pop heap = Option.map (fun node -> (node.priority, node.item, pair_up node.below)) heap
end

module Frontier = Pairing (struct type t = float let leq = ( <= ) end)

let roads = [ ('a', 'b', 4.); ('a', 'c', 1.); ('c', 'b', 1.5); ('b', 'd', 2.); ('c', 'd', 6.); ('d', 'a', 1.) ]

let rec explore seen frontier =
  match Frontier.pop frontier with
  | None -> ()
  | Some (_, town, rest) when List.mem town seen -> explore seen rest
  | Some (distance, town, rest) ->
    Printf.printf "%c %g\n" town distance;
    let follow heap (from, next, length) = if from = town then Frontier.push (distance +. length) next heap else heap in
    explore (town :: seen) (List.fold_left follow rest roads)

let () = explore [] Frontier.(push 0. 'a' empty)
