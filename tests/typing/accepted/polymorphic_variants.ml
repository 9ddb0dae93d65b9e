let a = `A
let b = [ `A; `B 1 ]
let c = `Pair (1, "a")
let d x = if x then `Yes x else `No
(* --- *)
let closed = function `A -> 1 | `B n -> n
let opened = function `A -> 1 | `B n -> n | _ -> 0
(* --- *)
let same = function `A -> `B | other -> other
let split = function (`A | `B) as x -> x | `C -> `D
(* --- *)
let f = function `A -> 1 | `B -> 2
let g = function `B -> 1 | `C -> 2
let both x = f x + g x
(* --- *)
let f = function `A n -> n + 1 | `B -> 0
let g = function `A s -> String.length s | `B -> 0
let both x = f x + g x
let used = both `B
(* --- *)
let f = function `A -> 0 | `B -> 0
let g = function `A n -> n | `B -> 0
let both x = f x + g x
(* --- *)
let bounded x = match x with `A -> x | `B -> `A
let exact x = match x with `A -> x | `B -> if true then `A else `B
(* --- *)
let rec length = function `Nil -> 0 | `Cons (_, rest) -> 1 + length rest
let rec build n = if n = 0 then `Nil else `Cons (n, build (n - 1))
let used = length (build 2)
(* --- *)
let rec map f = function `Nil -> `Nil | `Cons (x, rest) -> `Cons (f x, map f rest)
(* --- *)
let rec cycle = `Next cycle
let self x = x = `Self x
(* --- *)
let diagonal = function `A, `X -> 1 | `B, `Y -> 2
let columns = function `A, _ -> 1 | _, `Y -> 2
let half = function `A, true -> 1 | `B, _ -> 2 | _, false -> 3
(* --- *)
let inside = function Some `A -> 1 | Some `B -> 2 | None -> 0
let fallback = function Some `A -> 1 | _ -> 0
let listed = function [] -> 0 | `A :: _ -> 1 | `B :: _ -> 2
(* --- *)
let nested = function `A `X -> 1 | `A `Y -> 2 | `B _ -> 3
let inner = function `A `X -> 1 | `A _ -> 2
(* --- *)
let guarded b = function `A -> 1 | _ when b -> 2
let also b = function `A when b -> 1 | `B -> 2
(* --- *)
let parameter (`Only x) = x
let bound v = let (`Pair (a, b)) = v in a + b
let either (`A x | `B x) = x
(* --- *)
type ab = [ `A | `B ]
type abc = [ ab | `C of int ]
let x : abc = `A
let f : abc -> int = function `A | `B -> 0 | `C n -> n
(* --- *)
type ab = [ `A | `B ]
let widen (x : ab) = (x :> [ ab | `C ])
let opened (x : ab) = (x :> [> ab ])
let full x = (x : ab :> [ `A | `B | `C ])
(* --- *)
type ab = [ `A | `B ]
let narrow x = (x :> ab)
let many xs = (xs :> ab list)
(* --- *)
let f (g : [ `A | `B ] -> [ `X ]) = (g :> [ `A ] -> [ `X | `Y ])
(* --- *)
type 'a box = Box of 'a
let f (x : [ `A ] box * [ `B ] Seq.t) = (x :> [ `A | `C ] box * [ `B | `C ] Seq.t)
(* --- *)
let at_most (x : [< `A | `B ]) = x
let at_least (x : [> `A ]) = x
let between (x : [< `A | `B > `A ]) = x
let any (x : [> ]) = x
(* --- *)
type ab = [ `A | `B ]
let lower (x : [> ab ]) = x
let upper (x : [< ab ]) = x
let used = upper `A
(* --- *)
type 'a tree = [ `Leaf | `Node of 'a tree * 'a * 'a tree ]
let rec size : 'a tree -> int = function `Leaf -> 0 | `Node (l, _, r) -> size l + size r + 1
(* --- *)
type t = [ `Stop | `Go of 'a ] as 'a
let x : t = `Go (`Go `Stop)
let f (x : [ `Go of 'r | `Stop ] as 'r) : t = x
(* --- *)
type 'a extensible = [> `A | `B ] as 'a
let f (x : _ extensible) = match x with `C -> 1 | _ -> 0
(* --- *)
type 'r base = [ `Num of int | `Add of 'r * 'r ]
type full = [ full base | `Neg of full ]
let x : full = `Neg (`Add (`Num 1, `Num 2))
(* --- *)
let step eval = function `Num n -> n | `Add (a, b) -> eval a + eval b
let rec eval e = step eval e
(* --- *)
type small = [ `End | `More of small ]
type large = [ `End | `More of large | `Other ]
let widen x = (x : small :> large)
(* --- *)
let sorted = [ `zebra; `Apple; `apple; `Zebra; `B2; `B10 ]
type repeated = [ `A | `B | `A ]
(* --- *)
let f (x : [< `A of int & string | `B ]) = x
(* --- *)
let f (x : [ `A | `B ]) = match x with `A -> 1 | _ -> 0
let g (x : [ `A | `B ]) = match x with `A -> 1
let h (x : [> `A ]) = match x with `A -> 1 | `B -> 2
(* --- *)
let cell = ref `A
let () = cell := `B 1
(* --- *)
let handled g = match g () with `A -> 1 | `B -> 2 | exception _ -> 0
let delayed = function lazy `A -> 1 | lazy `B -> 2
let field = function { contents = `A } -> 1 | { contents = `B } -> 2
(* --- *)
let f : 'a. ([> `A ] as 'a) -> 'a = fun x -> x
type t = { read : 'a. ([< `A | `B ] as 'a) -> int }
(* --- *)
let f (x : [< `A | `B ]) = match x with `A -> 1 | _ -> 0
let g (x : [< `A | `B ]) = match x with `A -> 1
(* --- *)
let cache = Hashtbl.create 16
type tree = [ `Leaf | `Node of tree list ]
let put k (v : tree) = Hashtbl.replace cache (k : int) v
(* --- *)
type 'a chain = [ `Link of 'a chain | `End ]
let same (x : int chain) = x
(* --- *)
let outer () =
  let rec size : 'a. ([ `Nil | `Cons of 'a * 'r ] as 'r) -> int = function
    | `Nil -> 0
    | `Cons (_, rest) -> 1 + size rest in
  size (`Cons (1, `Nil)) + size (`Cons ("a", `Nil))
(* --- *)
let only = function `A -> 1
let narrowed x = match x with `A -> only x | `B -> 2
let both x = (match x with `A -> 1 | `B -> 2) + (match x with `A -> 1 | `C -> 2)
(* --- *)
type chain = [ `Nil | `Cons of int * chain ]
let widen x = (x :> chain)
let single x = (x :> [ `A ] list)
let carried x = (x :> [ `A of int ])
let arrow x = (x :> [ `A ] -> [ `B ])
(* --- *)
let ints = function `A n -> n + 1
let strings = function `A s -> String.length s
let applied x = (ints x, strings x)
let matched x = ((match x with `A n -> n + 1), match x with `A s -> s ^ "")
