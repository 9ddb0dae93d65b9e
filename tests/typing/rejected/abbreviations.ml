type fine = int
type t = t list
(* --- *)
type fine = int
type t = t
(* --- *)
type a = b * int
and b = a option
(* --- *)
type 'a id = 'a
type t = t id
(* --- *)
type fine = int
type 'a stream = unit -> 'a * 'a stream
(* --- *)
type 'a t =
  | A of 'a
  | B of 'b
(* --- *)
type t =
  int *
  _ list
(* --- *)
type fine = int
type ('a, 'a) t = 'a list
(* --- *)
type t =
  | A of int
  | B of missing
(* --- *)
type t =
  | A of int
  | B of list
(* --- *)
type 'a box = Box of 'a
let f
    (x : (int, int) box) = x
(* --- *)
let f
    (x : string int) = x
(* --- *)
type fine = int
type nonrec t =
  | Node of t
(* --- *)
type t = A
and u = B
and t = C
(* --- *)
type 'a ints = 'a list constraint 'a = int
let x :
  string ints = []
(* --- *)
type 'a t = 'a list
  constraint 'a = int
  constraint 'a = string
(* --- *)
type 'p first = 'a constraint 'p = 'a * 'b
type t =
  int first
(* --- *)
type id = private int
let x : id =
  1
(* --- *)
type id = private int
let f (x : id) =
  x + 1
(* --- *)
type id = private int
let f (x : int) =
  (x :> id)
(* --- *)
type t = private A | B
let x =
  A
(* --- *)
type t = private { n : int }
let x =
  { n = 1 }
(* --- *)
type t = private { mutable n : int }
let f r =
  r.n <- 1
(* --- *)
type t = private { n : int; m : int }
let f r =
  { r with n = 1 }
(* --- *)
type t = A | B
type u = t = B | A
(* --- *)
type t = A | B
type u = t = A
(* --- *)
type t = A of int * int
type u = t = A of (int * int)
(* --- *)
type t = { n : int }
type u = t = { mutable n : int }
(* --- *)
type 'a t = A of 'a
type u = int t = A of int
(* --- *)
type ('a, 'b) t = A of 'a * 'b
type ('a, 'b) u = ('b, 'a) t = A of 'b * 'a
(* --- *)
type t = private A
type u = t = A
(* --- *)
type fine = int
type u = int * int = A
(* --- *)
type +'a fine = 'a list
type +'a t = 'a -> unit
(* --- *)
type -'a fine = 'a -> unit
type -'a t = A of 'a
(* --- *)
type +'a fine = { a : 'a }
type +'a t = { mutable b : 'a }
(* --- *)
type 'a opaque
type +'a t = 'a opaque
(* --- *)
type +'a fine = 'a Seq.t
type +'a t = 'a Queue.t
(* --- *)
type +'a a = A of 'a b
and 'a b = B of ('a -> unit)
(* --- *)
type fine = int
type 'a t = [ `Deep of ('a * 'a) t ]
(* --- *)
type int = Zero
let n : int =
  1
(* --- *)
type 'a pair = 'a * 'a
let p : int pair =
  (1,
   "a")
(* --- *)
type 'a tag = Tag
let f (x : int tag) : bool tag =
  x
(* --- *)
type a
type b
let f (x : a) : b =
  x
(* --- *)
type fine = One of int [@@unboxed]
type t = A of int | B [@@unboxed]
(* --- *)
type fine = int
type !'a t = int
