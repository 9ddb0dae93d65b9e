let f ~a = a + 1
let n =
  f ~b:1
(* --- *)
let f ~a ~b = a + b
let apply g = g ~b:1 ~a:2
let n =
  apply f
(* --- *)
let f ?(x = 1) () = x
let n =
  f ?x:1 ()
(* --- *)
let f ?x () =
  x + 1
(* --- *)
let f ?(x : string =
  1) () = x
(* --- *)
let f ~a b = a + b
let l =
  List.map f [ 1 ]
(* --- *)
let id ?unused:_ x = x
let l =
  List.map id [ 1 ]
(* --- *)
let f : a:int -> int =
  fun b -> b
(* --- *)
let f ~a = a + 1
let n =
  f ~a:1 ~a:2
(* --- *)
module M : sig val f : a:int -> b:int -> int end =
  struct let f ~b ~a = a + b end
(* --- *)
let f ?(x = 1) y = x + y
let n =
  f 1 ~x:2 3
