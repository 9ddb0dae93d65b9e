let f (x : 'a) = x + 1
let g (x : 'a) (y : 'b) : 'a = y
(* --- *)
let f (x : 'element) (y : 'key) z = (x, y, z)
let g = f
let h y (x : 'a) = (y, x)
(* --- *)
let f (x : 'a) = let g (y : 'a) = y in g
(* --- *)
let f (x : 'a) = x + 1
let g (x : 'a) = x ^ ""
(* --- *)
let f (x : 'a) = x + 1 and g (y : 'a) = y
(* --- *)
let used = let id (x : _) = x in (id 1, id "a")
let f (x : _ list) (y : _ list) = (x, y)
(* --- *)
let f (x : (int * 'b as 'a)) (y : 'a) = (x, y)
(* --- *)
let g (x : (_, _) result) (y : _ Hashtbl.t) = (x, y)
(* --- *)
let id : 'a. 'a -> 'a = fun x -> x
let const : 'b 'a. 'b -> 'a -> 'b = fun x _ -> x
let unused : 'a. int = 1
(* --- *)
type 'a nest = Flat of 'a | Deep of ('a * 'a) nest
let rec depth : 'a. 'a nest -> int = function Flat _ -> 0 | Deep n -> 1 + depth n
(* --- *)
let rec id : 'a. 'a -> 'a = fun x -> x
and use () = (id 1, id "a")
(* --- *)
let f : 'a. 'a -> 'b -> 'a = fun x y -> ignore (y + 1); x
let g : 'a. 'a -> _ = fun _ -> 1
(* --- *)
let used = let id : 'a. 'a -> 'a = fun x -> x in (id 1, id "a")
(* --- *)
let f (x : 'a) = let id : 'a. 'a -> 'a = fun y -> y in id x + 1
(* --- *)
let empty : 'a. 'a list = List.rev []
(* --- *)
let id (type t) (x : t) = x
let pair (type a b) (x : a) (y : b) = (y, x)
let late x (type a) (y : a) = (x, y)
(* --- *)
let used = let id (type a) (x : a) = x in (id 1, id "a")
(* --- *)
let rec length : type a. a list -> int = function [] -> 0 | _ :: (rest : a list) -> 1 + length rest
(* --- *)
let rec nest : type a. int -> a -> int = fun n x -> if n = 0 then 0 else nest (n - 1) (x, x)
(* --- *)
let apply : type input output. (input -> output) -> input -> output = fun f x -> f x
(* --- *)
let f (type a) (x : a) = let g (type a) (y : a) = (x, y) in g
let shadow (type int) (x : int) = (x, 1)
(* --- *)
let rec f (type a) (x : a) : int = 0
and g () = f 1
(* --- *)
let cell = (fun (type a) -> ref ([] : a list))
(* --- *)
let cell : 'a list ref = ref []
let other : 'a list ref = ref []
let () = other := [ 1 ]
(* --- *)
let x : int :> int = 1
let f x : int list = x
let g = fun x : int -> x
let (a, b) : int * 'a = (1, [])
(* --- *)
let f : 'a. 'a -> 'a = fun (x : 'a) -> x
(* --- *)
let f (x : 'a) = let exception E of int in (x : 'a)
(* --- *)
let rec f : 'a. 'a -> unit = fun x -> g x
and g y = ignore y
