module type T = sig type t val x : t end
module Pair (A : T) (B : T) = struct type t = A.t * B.t let x = (A.x, B.x) end
module I = struct type t = int let x = 1 end
module P = Pair (I) (I)
module Half = Pair (I)
module Q = Half (P)
let y = fst Q.x + 1
(* --- *)
module type T = sig type t val x : t end
module Box (A : T) : sig type t val box : A.t -> t end = struct type t = A.t let box x = x end
module I = struct type t = int let x = 1 end
module A = Box (I)
module B = Box (I)
let both : Box(I).t list = [ A.box 1; B.box 2 ]
(* --- *)
module F (X : sig type t end) = struct type t = Leaf | Node of X.t let leaf = Leaf end
module A = F (struct type t = int end)
let n = A.Node 1
(* --- *)
module F (X : sig type 'a t val make : 'a -> 'a t end) = struct let twice x = X.make (X.make x) end
module A = F (struct type 'a t = 'a list let make x = [ x ] end)
(* --- *)
module F (X : Set.OrderedType) = struct module S = Set.Make (X) let one = S.singleton end
module A = F (Int)
module B = Set.Make (Int)
let s = B.union (A.one 1) B.empty
(* --- *)
module M = Map.Make (String)
let m = M.add "a" 1 M.empty
(* --- *)
module H = Hashtbl.Make (struct type t = int let equal = ( = ) let hash = Hashtbl.hash end)
(* --- *)
module F () = struct type t = A let r = ref 0 end
module A = F ()
module B = F (struct end)
(* --- *)
module type T = sig type t end
module type F = functor (X : T) -> T with type t = X.t list
module L : F = functor (X : T) -> struct type t = X.t list end
module Twice (G : F) (X : T) = G (G (X))
module R = Twice (L) (Int)
let l : R.t = [ [ 1 ] ]
(* --- *)
module type F = sig end -> sig val x : int end
module G : functor (X : sig val y : int end) -> sig val x : int end = functor (_ : sig end) -> struct let x = 1 let z = 2 end
(* --- *)
module type T = sig type t end
module M : sig module F (X : T) : sig type u val f : X.t -> u end end = struct
  module F (X : T) = struct type u = X.t let f x = x end
end
module A = M.F (Int)
let a = A.f 1
(* --- *)
module F (X : sig type t = A | B val x : t end) = struct include X let y = if x = A then B else A end
module M = struct type t = A | B let x = A end
module N = F (M)
let z = match N.y with M.A -> N.B | M.B -> M.A
(* --- *)
module F (X : sig exception E of int end) = struct exception G = X.E let f () = raise (G 1) end
module A = F (struct exception E of int end)
(* --- *)
module Id (X : sig type t val x : t end) = X
module A = Id (struct type t = int let x = 1 let y = 2 end)
(* --- *)
module F (X : sig module Y : sig type t end val y : Y.t end) = struct let z = [ X.y ] end
module M = struct module Y = struct type t = bool end let y = true end
module A = F (M)
(* --- *)
module type MONAD = sig type 'a t val return : 'a -> 'a t val bind : 'a t -> ('a -> 'b t) -> 'b t end
module Extra (M : MONAD) = struct
  open M
  let ( let* ) = bind
  let map f m = let* x = m in return (f x)
end
module O = Extra (struct type 'a t = 'a option let return x = Some x let bind = Option.bind end)
let two = O.map succ (Some 1)
(* --- *)
module F (X : sig type t val zero : t end) = struct let cell = ref X.zero end
module A = F (Int)
module B = F (Float)
(* --- *)
open Set.Make (Int)
let size = cardinal empty
(* --- *)
module S = struct include Set.Make (Char) let of_string s = of_seq (String.to_seq s) end
(* --- *)
module F (X : sig type t = [ `A | `B of t ] val x : t end) = struct let y = match X.x with `A -> 0 | `B _ -> 1 end
module A = F (struct type t = [ `A | `B of t ] let x = `A end)
