let f = function `A -> 1 | `B -> 2
let n =
  f `C
(* --- *)
let items =
  [ `A 1;
    `A "a" ]
(* --- *)
let items =
  [ `A;
    `A 1 ]
(* --- *)
let f = function
  | `A -> 0
  | `A n -> n
(* --- *)
let f = function `A n -> n + 1 | `B -> 0
let g = function `A s -> String.length s | `B -> 0
let both x = f x + g x
let n =
  both (`A 1)
(* --- *)
let f = function `A -> 1
let g = function `B -> 2
let both x =
  f x +
  g x
(* --- *)
let f x =
  match x with
  | `A -> x
  | `B -> x
let y =
  [ f `A;
    `C ]
(* --- *)
let f (x : [ `A | `B ]) =
  match x with
  | `A -> 0
  | `C -> 1
(* --- *)
let f (x : [ `A ]) : [ `A | `B ] =
  x
(* --- *)
let f (x : [ `A | `B ]) =
  (x :> [ `A ])
(* --- *)
let f (x : [ `A ] ref) =
  (x : [ `A ] ref :> [ `A | `B ] ref)
(* --- *)
let f (g : [ `A ] -> int) =
  (g : [ `A ] -> int :> [ `A | `B ] -> int)
(* --- *)
type 'a opaque
let f (x : [ `A ] opaque) =
  (x :> [ `A | `B ] opaque)
(* --- *)
let f (x : int) =
  (x :> float)
(* --- *)
let f (x : [> `A | `B ]) : [< `A ] =
  x
(* --- *)
type fine = [ `A ]
type t = [> `A ]
(* --- *)
type fine = [ `A ]
type t = Wrap of [< `A | `B ]
(* --- *)
type plain = A | B
type t =
  [ plain | `C ]
(* --- *)
type a = [ `X of int ]
type b = [ `X of string ]
type t =
  [ a | b ]
(* --- *)
type fine = [ `A ]
type t = [ `A of int | `A ]
(* --- *)
type fine = [ `A ]
type 'a t = [ 'a | `B ]
(* --- *)
type a = [ `A ]
and b = [ a | `B ]
(* --- *)
let f
    (x : [< `A | `B > `C ]) = x
(* --- *)
let f
    (x : [ `A of int & string ]) = x
(* --- *)
let f = function `A, `X -> 1 | `B, `Y -> 2
let n =
  f (`A,
     `Z)
(* --- *)
let f = function Some `A -> 1 | None -> 0
let n =
  f (Some `B)
(* --- *)
let rec length = function `Nil -> 0 | `Cons (_, rest) -> 1 + length rest
let n =
  length
    (`Cons (1,
            `End))
(* --- *)
let cell = ref `A
let () = match !cell with `A -> ()
let () =
  cell := `B
(* --- *)
let f : 'a. ([> `A ] as 'a) -> 'a =
  fun _ -> `B
(* --- *)
let f (x : [ `A | `B ]) : [ `A ] =
  match x with
  | `B -> `A
  | other -> other
(* --- *)
type t = A
let x : t =
  `A
(* --- *)
let f (`Pair (a, b)) = a + b
let n =
  f (`Pair
       (1, 2, 3))
(* --- *)
let f (`Only x) = x
let n =
  f (`Other 1)
(* --- *)
let f (x : [< `A | `B ]) =
  match x with
  | `A -> 1
  | `C -> 2
  | _ -> 0
(* --- *)
type t = private [> `A ]
let f (x : t) = (x :> [ `A ])
