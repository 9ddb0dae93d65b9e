module M = struct type t = A | B of t let a = A module N = struct type u = t list let l = [ a ] end end
let x = M.N.l
open M
let y = (B a, (N.l : N.u))
(* --- *)
module type S = sig type 'a t val empty : 'a t val add : 'a -> 'a t -> 'a t end
module L : S = struct type 'a t = 'a list let empty = [] let add x l = x :: l let extra = 1 end
let one = L.add 1 L.empty
(* --- *)
module M : sig type +'a t val make : unit -> 'a t end = struct type 'a t = 'a list let make () = [] end
let general = M.make ()
(* --- *)
module M : Set.OrderedType with type t = int = Int
module N : Set.OrderedType with type t := char = Char
(* --- *)
module M : sig val id : int -> int val r : int list ref end = struct let id x = x let r = ref [] end
(* --- *)
module M : sig type t = private int val make : int -> t end = struct type t = int let make n = n end
let n = (M.make 1 :> int)
(* --- *)
module M : sig type t = private A | B of { x : int } val b : t end = struct type t = A | B of { x : int } let b = B { x = 1 } end
let n = match M.b with M.A -> 0 | B { x } -> x
(* --- *)
module M : sig val f : [ `A | `B ] -> [> `C ] end = struct let f _ = `C end
(* --- *)
module M : sig type t = { f : 'a. 'a -> 'a; mutable n : int } exception E of t * int end = struct
  type t = { f : 'b. 'b -> 'b; mutable n : int }
  exception E of t * int
end
(* --- *)
module A = struct type t = X let x = X module Sub = struct type u = U end module type S = sig type v end end
module B = struct include A let y = [ x; A.X; X ] end
module C = A
let all = (B.y, C.x, B.Sub.U)
(* --- *)
module M = struct include struct type t = K let k = K end let l = [ k ] end
(* --- *)
module M = struct include List let second l = hd (tl l) end
let n = M.second (M.map succ [ 1; 2 ])
(* --- *)
module type A = sig type t val x : t end
module type B = sig include A val y : t end
module type C = sig include B with type t := int module M : A end
(* --- *)
module type S = sig type t module M : sig type u val f : t -> u end end
module type T = S with type t = int and type M.u = string
module type U = S with type M.u := bool list
module N = struct type u = char let f () = 'c' let g = 1 end
module type V = S with type t = unit with module M = N
(* --- *)
module type S = sig module M : sig type t end val x : M.t end
module N = struct type t = int end
module type T = S with module M := N
(* --- *)
module type S = sig type t = A | B val x : t end
type u = A | B
module type T = S with type t = u
module F (X : T) = struct let y = match X.x with X.A -> B | X.B -> X.A end
(* --- *)
module type S = sig type ('a, 'b) t val swap : ('a, 'b) t -> ('b, 'a) t end
module type T = S with type ('a, 'b) t := 'a * 'b
module type U = S with type ('k, 'v) t = ('k, 'v) Hashtbl.t
(* --- *)
module M = struct type t = A let x = A let r = ref 0 end
module type T = module type of M
module type U = module type of struct include M end
module N : T = struct type t = A let x = A let r = ref 1 end
(* --- *)
module type S = sig type u := int list val x : u module L := List val y : u L.t end
(* --- *)
module type S = sig module type T module M : T end
module A = struct module type T = sig val x : int end module M = struct let x = 1 end end
module F (X : S) = struct module N = X.M end
let y = let module B = F (A) in B.N.x
(* --- *)
module type S = sig module type T = sig type t end end
module M : S = struct module type T = sig type t end end
(* --- *)
let f x = let module M = struct type t = int let y : t = x end in M.y + 1
let g x = let module M = struct let id y = y end in (M.id x, M.id 1)
(* --- *)
let f (type a) (order : a -> a -> int) l =
  let module S = Set.Make (struct type t = a let compare = order end) in
  S.elements (S.of_list l)
(* --- *)
type colour = Red | Green
type light = Red | Off
let c : colour = let module M = struct end in Red
(* --- *)
open struct let hidden = 1 end
let shown = hidden + 1
(* --- *)
let n = let open struct type t = A of int let get (A n) = n end in get (A 1)
(* --- *)
type t = A
module M = struct type t = B let f A = B end
(* --- *)
module M = struct type t = int end
module N = struct type nonrec t = M.t list module M = struct type t = bool end let x : M.t = true end
(* --- *)
module Q = Queue
let q : int Q.t = Queue.create ()
let r = Q.copy q
(* --- *)
module M = struct type r = { a : int; b : int } end
let f { M.a; b } = a + b
let g (r : M.r) = r.a
let h M.{ a; _ } = M.{ a; b = a }
(* --- *)
module M = struct let x = 1 let x = "hides it" end
(* --- *)
module _ = struct let x = 1 end
module M : sig module L = List end = struct module L = List end
(* --- *)
type t = ..
type t += A | B of int * int
module M = struct type t += C of { n : int } | D = A end
type 'a u = ..
type 'b u += E of 'b
module N : sig type t += F type exn += G end = struct type t += F exception G end
let f = function E x -> x | _ -> 0
(* --- *)
external id : 'a -> 'a = "%identity"
module M : sig val id : int -> int external neg : int -> int = "%negint" end = struct
  external id : 'a -> 'a = "%identity"
  external neg : int -> int = "%negint"
end
(* --- *)
type ab = [ `A | `B of int ]
type 'a c = [ `C of 'a ]
let f = function #ab as x -> x
let g = function #ab -> 0 | #c as y -> (match y with `C n -> n)
let h = function #ab -> 1 | _ -> 2
(* --- *)
let f = function 0l -> 1L | _ -> -1L
let n = Nativeint.add 1n 0x7Fn
(* --- *)
let ( .%() ) l i = List.nth l i
let ( .%[;..]<- ) a is v = a.(is.(0)) <- v
let first l = l.%(0)
(* --- *)
module A = struct module type S = sig type t val x : t end end
module B = A
module C : B.S = struct type t = int let x = 1 end
