(* A splay tree as a heap. The order counts how often it is asked. *)
module Splay (Order : sig type t val less : t -> t -> bool end) = struct
  type t = Tip | Fork of t * Order.t * t

  let rec split pivot = function
    | Tip -> (Tip, Tip)
    | Fork (left, x, right) when Order.less pivot x ->
      (match left with
       | Fork (a, y, b) when Order.less pivot y ->
         let low, high = split pivot a in
         (low, Fork (high, y, Fork (b, x, right)))
       | _ -> let low, high = split pivot left in (low, Fork (high, x, right)))
    | Fork (left, x, right) -> let low, high = split pivot right in (Fork (left, x, low), high)

  let add heap x = let low, high = split x heap in Fork (low, x, high)

  let rec pop = function
    | Tip -> None
    | Fork (Tip, x, right) -> Some (x, right)
    | Fork (Fork (a, y, b), x, right) -> pop (Fork (a, y, Fork (b, x, right)))
end

module Counted = struct
  type t = int
  let calls = ref 0
  let less a b = incr calls; a < b
end

module Heap = Splay (Counted)

let rec height = function Heap.Tip -> 0 | Heap.Fork (left, _, right) -> 1 + max (height left) (height right)

let () =
  let heap = List.fold_left Heap.add Tip (List.init 20 (fun i -> i * 7 mod 20)) in
  Printf.printf "height %d after %d comparisons\n" (height heap) !Counted.calls;
  Seq.iter (Printf.printf "%d ") (Seq.unfold Heap.pop heap)
