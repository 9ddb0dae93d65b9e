(* Map and Set: word counts, an inverted index with queries, shortest paths, and a sliding window. *)
module Ints = Set.Make (Int)
module Words = Set.Make (String)
module By_int = Map.Make (Int)
module By_word = Map.Make (String)

module Frontier = Set.Make (struct
  type t = int * int
  let compare (cost, node) (cost', node') =
    if cost <> cost' then compare (cost : int) cost' else compare (node : int) node'
end)

let seed = ref 42
let random bound = seed := (!seed * 1103515245 + 12345) land 0x3fffffff; (!seed lsr 8) mod bound
let vocabulary = Array.init 4000 (fun _ -> String.init (3 + random 6) (fun _ -> Char.chr (97 + random 26)))
let word () = vocabulary.(random (1 + random 4000))
let documents = List.init 600 (fun _ -> List.init 80 (fun _ -> word ()))

let count_words () =
  let tally counts word = By_word.update word (function Some n -> Some (n + 1) | None -> Some 1) counts in
  let sum = By_word.union (fun _ a b -> Some (a + b)) in
  let counts = List.fold_left (fun all text -> sum all (List.fold_left tally By_word.empty text)) By_word.empty documents in
  let common = By_word.filter (fun _ count -> count > 20) counts in
  Printf.printf "%d words, %d common, %d letters\n" (By_word.cardinal counts) (By_word.cardinal common)
    (By_word.fold (fun word count total -> total + count * String.length word) counts 0)

let search () =
  let pages word index = try By_word.find word index with Not_found -> Ints.empty in
  let enter (page, index) text =
    page + 1, Words.fold (fun word index -> By_word.add word (Ints.add page (pages word index)) index) (Words.of_list text) index
  in
  let _, index = List.fold_left enter (0, By_word.empty) documents and hits = ref 0 in
  for _ = 1 to 3000 do
    let a = pages (word ()) index in
    let b = pages (word ()) index in
    let c = pages (word ()) index in
    hits := !hits + Ints.cardinal (Ints.inter (Ints.union a b) c) + Ints.cardinal (Ints.diff a b)
  done;
  Printf.printf "%d hits\n" !hits

let shortest_paths size =
  let edges _ = List.init 5 (fun _ -> let target = random size in target, 1 + random 100) in
  let graph = By_int.of_seq (List.to_seq (List.init size (fun node -> node, edges node))) in
  let rec settle frontier costs =
    match Frontier.min_elt_opt frontier with
    | None -> costs
    | Some ((cost, node) as nearest) ->
      let relax (frontier, costs) (target, length) =
        let offer = cost + length in
        match By_int.find_opt target costs with
        | Some known when known <= offer -> frontier, costs
        | Some known -> Frontier.(add (offer, target) (remove (known, target) frontier)), By_int.add target offer costs
        | None -> Frontier.add (offer, target) frontier, By_int.add target offer costs
      in
      let frontier, costs = List.fold_left relax (Frontier.remove nearest frontier, costs) (By_int.find node graph) in
      settle frontier costs
  in
  let costs = settle (Frontier.singleton (0, 0)) (By_int.singleton 0 0) in
  Printf.printf "%d reached, at %d in all\n" (By_int.cardinal costs) (By_int.fold (fun _ -> ( + )) costs 0)

let slide turns =
  let window = ref By_int.empty and repeats = ref 0 in
  for turn = 1 to turns do
    let key = random 20_000 in
    if By_int.mem key !window then begin
      repeats := !repeats + turn - By_int.find key !window;
      window := By_int.remove key !window
    end
    else window := By_int.add key turn !window
  done;
  Printf.printf "%d left, %d waited\n" (By_int.cardinal !window) !repeats

let () = count_words (); search (); shortest_paths 10_000; slide 100_000
