let f ~a ~b c = a + b + c
let g = f ~b:1
let h = f 1 ~a:2
let whole = f 1 2 3
(* --- *)
let f ?(x = 1) ?y () = (x, y)
let a = f ()
let b = f ~y:"s"
let c = f ?x:None ~y:'c' ()
(* --- *)
let f ~x = x
let later = f 1
(* --- *)
let call f = f ~x:1 ?y:(Some 'c') ()
(* --- *)
let f ?(step = 1) n = n + step
let l = List.map f [ 1 ]
let g : int -> int = f
let n = 1 |> f
(* --- *)
let f ~x ~x:y = x - y
let n = f ~x:1 ~x:2
(* --- *)
let rec count ?(from = 0) ~upto () = if from >= upto then [] else from :: count ~from:(from + 1) ~upto ()
(* --- *)
let f ?x:((a, b) = (1, 2)) ~y:(c : string) ~(z : float) ?(w : char option = None) () = (a + b, c, z, w)
(* --- *)
let f : ?a:int -> b:int -> unit -> int = fun ?(a = 0) ~b () -> a + b
let pass ?a () = f ?a ~b:1 ()
(* --- *)
let sum = ListLabels.fold_left ~f:( + ) ~init:0
let each = ListLabels.iter [ 1 ]
(* --- *)
let f ?a ?b = (a, b)
let both = f ~b:1
(* --- *)
let f x ?(y = x) () = y
let g = f 1
(* --- *)
let f ~a = a
let g = f ?a:1
(* --- *)
module M : sig val f : ?n:int -> unit -> int end = struct let f ?(n = 0) () = n end
