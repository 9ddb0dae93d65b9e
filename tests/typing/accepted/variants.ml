type t = Two of int * int | Pair of (int * int)
let p = (1, 2)
let a = Two (1, 2)
let b = Pair p
let c = Pair (1, 2)
(* --- *)
type t = Two of int * int | Pair of (int * int)
let f = function Two _ -> (0, 0) | Pair p -> p
let g = function Two (a, _) | Pair (a, _) -> a
(* --- *)
type t = Constant
let f (Constant _) = ()
(* --- *)
type 'a t = Wrap of 'a
let x = Wrap (1, 2, 3)
let f (Wrap (a, b)) = a + b
(* --- *)
type pair = int * int
type t = Named of pair
let f (Named (a, b)) = Named (b, a)
let g (Named p) = p
(* --- *)
type t = Function of (int -> int) | Functions of (int -> int) * (unit -> unit) | Deep of (int * int) * int
let f = function Function g | Functions (g, _) -> g | Deep (_, n) -> ( + ) n
(* --- *)
type ('a, 'b) alternating = Stop | Go of 'a * ('b, 'a) alternating
let x = Go (1, Go ("a", Stop))
let y = Go (1, Stop)
(* --- *)
type t = [] | ( :: ) of int * t
let x = [ 1; 2 ]
let rec sum = function [] -> 0 | n :: rest -> n + sum rest
(* --- *)
type ('a, 'b) cell = ( :: ) of 'a * 'b
let x = 1 :: "a" :: 2.
let y = [ 1; "a" ]
(* --- *)
type t = [] | ( :: ) of int * t
let ordinary : string list = [ "a"; "b" ]
let n = List.length [ 'a' ]
(* --- *)
let x = ( :: ) (1, [])
let f = function ( :: ) (a, _) -> Some a | [] -> None
(* --- *)
type answer = true | false | Unknown
let a = true
let b = if true then Unknown else false
(* --- *)
type nothing = ()
let a = ()
let b = print_newline ()
(* --- *)
type void = |
let absurd (v : void) = match v with _ -> .
(* --- *)
type void = |
let get : (int, void) result -> int = function Ok n -> n | Error _ -> .
let none : void option -> unit = function None -> () | Some _ -> .
(* --- *)
type void = |
type holder = { v : void; n : int }
let pair : int * void -> 'a = function _ -> .
let record : holder -> 'a = function _ -> .
(* --- *)
let f = function true -> 1 | false -> 0 | _ -> .
(* --- *)
type void = |
let f : void option -> int = function None -> 0 | _ -> .
