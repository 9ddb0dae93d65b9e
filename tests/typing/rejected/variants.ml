type t = Two of int * int
let p = (1, 2)
let x =
  Two p
(* --- *)
type t = Two of int * int
let f = function
  | Two p -> p
(* --- *)
type t = Two of int * int
let x =
  Two (1, 2, 3)
(* --- *)
type t = Pair of (int * int)
let x =
  Pair
    (1, 2, 3)
(* --- *)
type t = Two of int * int
let f = function
  | Two ((_, _) as p) -> p
(* --- *)
type t = Two of int * int
let x =
  Two ((1, 2) : int * int)
(* --- *)
type t = Two of int * int
let f = function
  | Two ((0, _) | (_, 0)) -> true
  | _ -> false
(* --- *)
type t = One of int
let all =
  List.map
    One
    [ 1 ]
(* --- *)
type t = Constant
let x =
  Constant ()
(* --- *)
let f = function
  | None -> 0
  | Some -> 1
(* --- *)
type fine = A
type t = B | C | B
(* --- *)
type a = A
type b = B
let f = function
  | A -> 0
  | B -> 1
(* --- *)
type t = A
let x =
  Missing
(* --- *)
type 'a t = Same of 'a * 'a
let x =
  Same
    (1,
     "a")
(* --- *)
let items =
  [ 1;
    2;
    "three" ]
(* --- *)
type t = [] | ( :: ) of int * t
let x =
  [ 1;
    "a" ]
(* --- *)
type t = [] | ( :: ) of int * t
let x = [ 1 ]
let n =
  List.length x
(* --- *)
type answer = true | false
let yes = true
let n =
  if yes then 1 else 0
(* --- *)
let f = function
  | true -> 1
  | false -> .
(* --- *)
type void = |
let f : void option -> int = function
  | _ -> .
(* --- *)
type opaque
let f : opaque -> int = function
  | _ -> .
(* --- *)
type void = |
let f : void list -> int = function
  | _ :: _ -> 0
  | [] -> .
(* --- *)
type 'a nest = Flat of 'a | Deep of ('a * 'a) nest
let rec depth = function
  | Flat _ -> 0
  | Deep n -> 1 + depth n
