type p = { x : int; y : int }
let p =
  { x = 1 }
(* --- *)
type p = { x : int; y : int }
let p =
  { x = 1;
    y = 2;
    x = 3 }
(* --- *)
type p = { x : int; y : int }
let f
    { x = a;
      x = b } = a
(* --- *)
type p = {
  x : int;
  x : string;
}
(* --- *)
type p = { x : int }
type q = { y : int }
let r =
  { x = 1;
    y = 2 }
(* --- *)
type p = { x : int }
let f r =
  r
    .missing
(* --- *)
type p = { x : int }
let f r =
  r.x <- 1
(* --- *)
type p = { mutable x : int }
let f r =
  r.x <-
    "a"
(* --- *)
type p = { x : int; y : string }
let r =
  { y = 1;
    x = "a" }
(* --- *)
type 'a twin = { a : 'a; b : 'a }
let r =
  { b = 1;
    a = "a" }
(* --- *)
type 'a twin = { a : 'a; b : 'a }
let f (r : int twin) =
  { r with
    a = "a" }
(* --- *)
type p = { x : int; y : int }
let r =
  { (1, 2) with
    x = 1 }
(* --- *)
type p = { x : int }
type q = { y : int }
let f r =
  r.x +
  r.y
(* --- *)
type t = { id : 'a. 'a -> 'a }
let r =
  { id =
      succ }
(* --- *)
type t = { id : 'a. 'a -> 'a }
let make f =
  { id =
      f }
(* --- *)
type t = { id : 'a. 'a -> 'a }
let r =
  { id =
      Fun.id Fun.id }
(* --- *)
type t = { mutable id : 'a. 'a -> 'a }
let f r =
  r.id <-
    (fun x -> x + 1)
(* --- *)
type t = { pick : 'a 'b. 'a -> 'b -> 'a }
let r =
  { pick =
      (fun a b -> if true then a else b) }
(* --- *)
type t = { cell : 'a. 'a list ref }
let r =
  { cell =
      ref [] }
(* --- *)
type t = {
  fine : 'a. 'a -> 'a;
  loose : 'a -> 'a;
}
(* --- *)
type t = { id : 'a. 'a -> 'a }
let r =
  { id =
      (fun (x : 'b) -> x) }
(* --- *)
type 'a t = { get : 'b. 'b -> 'a }
let r =
  { get =
      (fun x -> x) }
(* --- *)
type p = { x : int }
let f = function
  | { x = 0 } -> 0
  | { x = "a" } -> 1
(* --- *)
type p = { x : int }
let f (n : int) =
  n.x
