type point = { x : int; y : float }
let p = { y = 1.; x = 0 }
let get { x; _ } = x
let partial { y } = y
(* --- *)
type 'a box = { item : 'a; label : string }
let fill box item = { box with item }
let rename box = { box with label = "" }
(* --- *)
type ('a, 'b) both = { left : 'a; right : 'b }
let map_left f r = { r with left = f r.left }
let replace r = { r with left = 1; right = "a" }
(* --- *)
type 'a twin = { a : 'a; b : 'a; n : int }
let one r = { r with a = 1 }
let two r = { r with a = 1; b = 2 }
(* --- *)
type 'a tagged = { n : int; m : int }
let retag r = { r with n = 0 }
(* --- *)
type identity = { id : 'a. 'a -> 'a }
let i = { id = (fun x -> x) }
let use r = (r.id 1, r.id "a")
let take { id } = (id 1, id "a")
(* --- *)
type 'a folder = { fold : 'r. ('a -> 'r -> 'r) -> 'r -> 'r }
let nil = { fold = (fun _ z -> z) }
let cons x l = { fold = (fun f z -> f x (l.fold f z)) }
let to_list l = l.fold List.cons []
(* --- *)
type slot = { mutable pick : 'a. 'a -> 'a -> 'a }
let flip s = s.pick <- (fun _ b -> b)
let keep s t = s.pick <- t.pick
(* --- *)
type empty = { items : 'a. 'a list }
let e = { items = List.rev [] }
(* --- *)
type t = { id : 'a. 'a -> 'a; n : int }
let bump r = { r with n = r.n + 1 }
let reset r = { r with id = Fun.id }
(* --- *)
type 'a shadow = { inner : 'a. 'a -> 'a; outer : 'a }
let s = { inner = Fun.id; outer = 1 }
(* --- *)
type never = { absurd : 'a. 'a }
let use n = (n.absurd + 1, n.absurd ^ "")
(* --- *)
type t = { swap : 'a 'b. 'a * 'b -> 'b * 'a }
let f r = let { swap = s } = r in s (s (1, "a"))
let g r = let s = r.swap in (s (1, 2), s ("a", ()))
(* --- *)
type t = { id : 'a. 'a -> 'a }
let rec looping = { id = (fun x -> ignore (looping.id 1); x) }
(* --- *)
type counter = { mutable count : int }
let bump c = c.count <- c.count + 1
let set r v = r.contents <- v
let get { contents } = contents
(* --- *)
type 'a node = { value : 'a; mutable next : 'a node option }
let rec last n = match n.next with None -> n.value | Some n -> last n
let second n = Option.map (fun m -> m.value) n.next
(* --- *)
type 'a box = { item : 'a }
let annotated item = { item : int }
let pattern { item : string } = item
(* --- *)
type wrapper = { only : int } [@@unboxed]
let f { only } = only
(* --- *)
type t = { empty : 'a. 'a list }
let is_empty = function { empty = [] } -> true | _ -> false
(* --- *)
let size table = (Hashtbl.stats table).Hashtbl.num_bindings
let buckets { Hashtbl.num_buckets; bucket_histogram; _ } = (num_buckets, bucket_histogram)
