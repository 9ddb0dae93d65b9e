type t = P of { x : int }
let f (P r) =
  r
(* --- *)
type t = P of { x : int }
let f (P r) =
  ignore
    r
(* --- *)
type t = P of { x : int }
let f (P r) =
  let s = r in
  s.x
(* --- *)
type t = P of { x : int }
let f r =
  P
    (Fun.id r)
(* --- *)
type t = P of { x : int }
let f r =
  r.x
(* --- *)
type t = P of { x : int }
let r =
  { x = 1 }
(* --- *)
type t = A of { x : int } | B of { x : int }
let f = function
  | A r ->
    B r
  | other -> other
(* --- *)
type t = A of { x : int } | B of { x : int }
let f = function
  | A r
  | B r -> r.x
(* --- *)
type plain = { x : int }
type t = P of { x : int }
let f (r : plain) =
  P r
(* --- *)
type t = P of { x : int; y : int }
let p =
  P { x = 1 }
(* --- *)
type t = P of { x : int }
let f (P r) =
  r.x <- 1
(* --- *)
type t = P of { x : int; y : int }
let f (P r) =
  { r with x = 1 }
(* --- *)
type t = P of { x : int; y : int }
let f = function
  | P (x, y) -> x + y
(* --- *)
type t = P of { x : int }
let f (P r) =
  r.y
(* --- *)
type t = A of { x : int }
type u = t = A of { x : int; y : int }
let f (A r) = r.y
