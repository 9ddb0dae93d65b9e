module F (X : sig val x : int end) = X
module A =
  F (struct end)
(* --- *)
module F (X : sig type t val x : t end) = struct
  let y = X.x + 1
end
(* --- *)
module F (X : sig end) = struct type t = A end
module A = F (struct end)
module B = F (struct end)
let l =
  [ A.A; B.A ]
(* --- *)
module A = Set.Make (Int)
module B = Set.Make (struct type t = int let compare = compare end)
let s =
  A.union A.empty B.empty
(* --- *)
module F () = struct type t = A end
module A = F ()
module B = F ()
let l =
  [ A.A; B.A ]
(* --- *)
module F () = struct end
module A =
  F (List)
(* --- *)
module M = struct end
module A =
  M (List)
(* --- *)
module F (X : sig end) = struct let x = 1 end
let y =
  F.x
(* --- *)
module F (X : sig end) = struct end
include
  F
(* --- *)
module F : functor (X : sig end) -> sig end =
  functor (X : sig val x : int end) -> struct end
(* --- *)
module F : functor (X : sig type t end) -> sig val x : X.t list end =
  functor (X : sig type t end) -> struct let x = [ 1 ] end
(* --- *)
module M : sig end =
  functor (X : sig end) -> struct end
(* --- *)
module type T = sig type t val x : t end
module Id (X : T) : T = X
module A = Id (struct type t = int let x = 1 end)
let n =
  A.x + 1
(* --- *)
module F (X : Set.OrderedType) = struct module S = Set.Make (X) end
module A = F (Int)
module B = F (Char)
let l =
  [ A.S.empty; B.S.empty ]
(* --- *)
let s :
  Set.Make(List).t = assert false
(* --- *)
module M = Map.Make (String)
let m =
  M.add 1 1 M.empty
(* --- *)
let r = ref []
module F (X : sig type t val x : t end) = struct
  let () = r := [ X.x ]
end
