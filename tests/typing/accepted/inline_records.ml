type shape = Circle of { radius : float } | Box of { w : float; h : float }
let area = function Circle { radius } -> radius | Box b -> b.w *. b.h
(* --- *)
type t = Counter of { mutable n : int }
let bump (Counter c) = c.n <- c.n + 1
(* --- *)
type t = P of { x : int; y : int }
let same (P r) = P r
let moved (P r) = P { r with x = 0 }
(* --- *)
type 'a t = Node of { item : 'a; size : int }
let map f (Node r) = Node { r with item = f r.item }
(* --- *)
type t = A of { x : int } | B of { x : string }
let a = A { x = 1 }
let f = function A r -> string_of_int r.x | B r -> r.x
(* --- *)
type plain = { x : string }
type t = A of { x : int }
let get r = r.x
(* --- *)
type t = Poly of { id : 'a. 'a -> 'a }
let use (Poly { id }) = (id 1, id "a")
let other (Poly r) = (r.id 1, r.id "a")
(* --- *)
type t = P of { x : int; y : int }
let f (P ({ x; _ } as r)) = x + r.y
let g (P _) = ()
(* --- *)
type t = P of { x : int }
let delayed (P r) = fun () -> r.x
(* --- *)
type 'a t = Fixed of { f : 'a -> 'a } | Loose of { mutable g : 'a -> 'a }
let fixed = Fixed { f = Fun.id }
let loose = Loose { g = Fun.id }
(* --- *)
type ('a, 'b) t = L of { l : 'a } | R of { r : 'b }
let keep = function L x -> L x | R _ -> R { r = 0 }
