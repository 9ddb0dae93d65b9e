module M : sig val x : int end =
  struct let y = 1 end
(* --- *)
module M : sig val id : 'a -> 'a end =
  struct let id x = x + 0 end
(* --- *)
module M : sig val r : 'a list ref end =
  struct let r = ref [] end
(* --- *)
module M : sig val f : 'a -> 'b -> 'a end =
  struct let f x y = if true then x else y end
(* --- *)
module M : sig type t val x : t end = struct type t = int let x = 1 end
let n =
  M.x + 1
(* --- *)
module M : sig type t = A | B end =
  struct type t = B | A end
(* --- *)
module M : sig type t = { mutable x : int } end =
  struct type t = { x : int } end
(* --- *)
module M : sig type t = int end =
  struct type t = string end
(* --- *)
module M : sig type 'a t end =
  struct type t = int end
(* --- *)
module M : sig type +'a t end =
  struct type 'a t = 'a ref end
(* --- *)
module M : sig type t = A end =
  struct type t = private A end
(* --- *)
module M : sig type t = int end =
  struct type t = private int end
(* --- *)
module M : sig exception E of int end =
  struct exception E of string end
(* --- *)
module M : sig module N : sig val x : int end end =
  struct module N = struct let x = 'c' end end
(* --- *)
module M : sig module type S = sig val x : int end end =
  struct module type S = sig end end
(* --- *)
module M : sig val f : [> `A ] -> int end =
  struct let f `A = 1 end
(* --- *)
module M : sig type t = private A end = struct type t = A end
let a =
  M.A
(* --- *)
module M : sig end = struct let x = 1 end
let y =
  M.x
(* --- *)
module M : sig type t end = struct type t = A end
let y =
  M.A
(* --- *)
module M :
  Missing = struct end
(* --- *)
module M = struct end
let x :
  M.t = 1
(* --- *)
let x =
  let module M = struct type t = A end in M.A
(* --- *)
let r = ref None
module M = struct type t = A end
let () =
  r := Some M.A
(* --- *)
module type S = sig type t = int end
module type T =
  S with type t = string
(* --- *)
module type S = sig type t end
module type T =
  S with type u = int
(* --- *)
module type S = sig type 'a t end
module type T =
  S with type t = int
(* --- *)
module type S = sig module M : sig val x : int end end
module type T =
  S with module M = List
(* --- *)
module A = struct type t = K end
module B : module type of A = A
let l =
  [ A.K; B.K ]
(* --- *)
module M : sig module L = List end =
  struct module L = Array end
(* --- *)
type t = A
type t +=
  B
(* --- *)
type t = ..
type t +=
  A = Not_found
(* --- *)
type t = A | B
let f = function
  #t -> 1
(* --- *)
let n =
  1l + 1
(* --- *)
let f = function 1L -> 0
  | 2l -> 1 | _ -> 2
(* --- *)
module M : sig external f : int -> int = "%negint" end =
  struct let f x = x end
(* --- *)
module M : sig type !'a t end =
  struct type 'a t = int end
(* --- *)
module A = struct module type S = sig type t val x : t end end
module B = A
module F (X : B.S) (Y : B.S) = struct
  let l = [ X.x; Y.x ]
end
