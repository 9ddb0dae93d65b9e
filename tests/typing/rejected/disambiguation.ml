type a = X | Y
type b = X | Z
let f = function
  | X -> 0
  | Y -> 1
(* --- *)
type a = X | Y
type b = X
let items =
  [ X;
    Y ]
(* --- *)
type a = X | Y
type b = X
let same =
  X =
  Y
(* --- *)
type a = X | Y
type b = X
let f c =
  if c then X
  else Y
(* --- *)
type a = X | Y
type b = X
let v : a =
  let x = X in
  x
(* --- *)
type a = X | Y
type b = X
let v : a =
  Fun.id
    X
(* --- *)
type a = X of int
type b = X
let v =
  X 1
(* --- *)
type a = X
type b = Y
let v : a =
  Y
(* --- *)
type a = { x : int; y : int }
type b = { x : int }
let f r =
  r.x +
  r.y
(* --- *)
type a = { x : int }
type b = { x : string }
let f (items : a list) =
  List.map
    (fun r -> r.x)
    items
(* --- *)
type a = { x : int }
type b = { x : string }
let f (items : a list) =
  List.map (fun r -> r.x) @@
  items
(* --- *)
type a = { x : int }
type b = { x : string }
let f r =
  ignore r.x;
  (r : a)
(* --- *)
type a = { x : int }
type b = { x : string }
let f (r : a) =
  (fun s -> s.x)
    r
(* --- *)
type a = { mutable x : int }
type b = { x : int }
let f r =
  r.x <- 1
(* --- *)
type a = { x : int }
type b = { x : string }
let r =
  { x =
      1 }
(* --- *)
type a = { x : int; y : int }
type b = { x : int; z : int }
let f (r : a) =
  { r with
    z = 1 }
(* --- *)
type a = { x : int }
type b = { x : string }
let rec first () = (make ()).x
and make () =
  Fun.id
    ({ x = 1 } : a)
(* --- *)
type a = X | Y
type b = X
let rec use () = take X
and take
    (v : a) = ()
(* --- *)
type a = { x : int }
type b = { x : string }
let f (r : a) =
  let { x } =
    r in
  x
(* --- *)
type a = X | Y
type b = X
let f = function
  | X
  | Y -> 0
(* --- *)
let empty () =
  ignore 0;
  Nil
(* --- *)
let size stats =
  stats
    .num_bindings
(* --- *)
type t = None | Some of int
let x = Some 1
let n =
  Option.get x
(* --- *)
type t = Exit
let e = Exit
let f () =
  raise e
(* --- *)
type a = X | Y
type b = X
let cell : a ref =
  ref
    X
(* --- *)
type a = { x : int }
type b = { x : string }
let f (items : a list) =
  items
  |> List.map (fun r -> r.x)
(* --- *)
type a = X | Y
type b = X
let v =
  (X :> a)
