type metres = int
let a : metres = 1
let b = a
let c = a + 1
let d = [ a; 1 ]
let e = [ 1; a ]
(* --- *)
type left = int
type right = int
let f (a : left) (b : right) = if true then a else b
let g (a : left) (b : right) = if true then b else a
let h (a : left) (b : right) = (max a b, [ a; b ])
(* --- *)
type name = string
let f x = ignore (x ^ ""); (x : name)
let g x = ignore (x : name); x ^ ""
(* --- *)
type point = int * int
let origin : point = (0, 0)
let flip ((x, y) : point) = (y, x)
let same ((_, _) as p : point) = p
let x, y = origin
(* --- *)
type 'a pair = 'a * 'a
let swap ((a, b) : 'a pair) : 'a pair = (b, a)
let used = swap (1, 2)
let nested : int pair pair = (used, used)
(* --- *)
type 'a endo = 'a -> 'a
let id : 'a endo = fun x -> x
let twice (f : 'a endo) : 'a endo = fun x -> f (f x)
let used = twice succ
let result = used 1
(* --- *)
type ('a, 'b) flipped = 'b * 'a
let p : (int, string) flipped = ("a", 1)
let first = fst p
(* --- *)
type 'a tagged = int
let convert (x : string tagged) : bool tagged = x
let same (x : 'a tagged) (y : 'b tagged) = x = y
(* --- *)
type 'a id = 'a
let f (x : 'a id) : 'a = x
let n : int id id = 1
let m = f n
(* --- *)
type 'a ignored = int
let f (x : 'a) = (x : 'a ignored)
(* --- *)
type t = int
type nonrec u = t list
let x : u = [ 1 ]
(* --- *)
type nonrec 'a list = 'a list option
let x : int list = Some [ 1 ]
(* --- *)
type nonrec 'a option = Wrapped of 'a option
let x = Wrapped (Some 1)
(* --- *)
type forest = tree list
and tree = Node of forest
let children (Node forest) = forest
let rec size (Node forest) = List.fold_left (fun n t -> n + size t) 1 forest
(* --- *)
type 'a items = 'a list constraint 'a = int
let f (x : _ items) = x
(* --- *)
type 'p first = 'a constraint 'p = 'a * 'b
let x : (int * string) first = 1
let f (x : 'p first) (_ : 'p) = x
(* --- *)
type 'f call = Call of 'f * 'a constraint 'f = 'a -> 'b
let run (Call (f, x)) = f x
(* --- *)
type id = private int
let number (x : id) = (x :> int)
let numbers (xs : id list) = (xs :> int list)
(* --- *)
type t = private A | B of int
let read = function A -> 0 | B n -> n
type r = private { mutable n : int }
let get r = r.n
(* --- *)
type colour = Red | Green
type shade = colour = Red | Green
let a = Red
let b : colour = Green
let same = a = b
(* --- *)
type 'a maybe = 'a option = None | Some of 'a
let x = Some 1
let y = Option.get x
(* --- *)
type 'a cell = 'a ref = { mutable contents : 'a }
let c = { contents = 1 }
let n = !c
(* --- *)
type t = A | B
type view = t = private A | B
let f (x : t) : view = x
(* --- *)
type +'a source = unit -> 'a
type -'a sink = 'a -> unit
type (-'a, +'b) arrow = Arrow of ('a -> 'b)
type +'a twice = 'a sink sink
type +'a unused = int
type !'a injective = 'a list
(* --- *)
type 'a nest = Flat of 'a | Deep of ('a * 'a) nest
let x = Deep (Deep (Flat ((1, 2), (3, 4))))
(* --- *)
type int = Zero | Next of int
let one = Next Zero
let sum = 1 + 1
(* --- *)
let before = [ 1 ]
type 'a list = Nil | Cons of 'a * 'a list
let after = Cons (1, Nil)
(* --- *)
type 'a ref = Ref of 'a
type ('a, 'b) result = Result
let cell = ref 1
let ok = Ok 1
(* --- *)
type _ anonymous = Anonymous
type (_, 'key) half = Half of 'key
type abstract
let f (x : abstract) = Half x
(* --- *)
let a : Int.t = 1
let b : String.t = "b"
let c : int List.t = [ a ]
let d = Lazy.force
let e = lazy 1
let f = Lazy.from_val 1
let g = String.compare
let h = String.equal b
(* --- *)
type ('b, 'a) named = { one : 'a; two : 'b }
type 'element bag = Bag of 'element list
let make one two = { one; two }
let open_bag (Bag items) = items
(* --- *)
type action = unit -> unit
type handler = int -> action
let run (h : handler) = h 1
let finish (h : handler) = h 1 ()
let rec idle : handler = fun n () -> idle n ()
(* --- *)
type table = (string, int) Hashtbl.t
type log = Buffer.t
type stack = int list
let size (t : table) (l : log) (s : stack) = Hashtbl.length t + Buffer.length l + List.length s
let sized t l s = (Hashtbl.length t, Buffer.length l, List.length s, size t l s)
(* --- *)
type (+!'a, !'b, 'c) hidden
type !'a shown = A
