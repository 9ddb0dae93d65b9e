let n : int =
  "a"
(* --- *)
let f (x : 'a) (y : 'a) = (x, y)
let p =
  f 1
    "a"
(* --- *)
let used =
  let id (x : 'a) = x in
  (id 1,
   id "a")
(* --- *)
let f (x : 'a) = x + 1
and g (y : 'a) =
  y ^ ""
(* --- *)
let f () =
  let a : 'a = 1 in
  let b : 'a = "b" in
  (a, b)
(* --- *)
let f
    (x : 'a list as 'a) = x
(* --- *)
let f
    (x : '_a) = x
(* --- *)
let fine = 1
let f : 'a. 'a -> 'a =
  fun x -> x + 1
(* --- *)
let fine = 1
let f : 'a 'b. 'a -> 'b -> 'a =
  fun a b -> if true then a else b
(* --- *)
let f y =
  let g : 'a. 'a -> 'a =
    fun _ -> y in
  g
(* --- *)
let fine = 1
let id : 'a. 'a -> 'a =
  Fun.id Fun.id
(* --- *)
let fine = 1
let cell : 'a. 'a list ref =
  ref []
(* --- *)
let fine = 1
let f : 'a. 'a -> 'b =
  fun x -> x
(* --- *)
let cell = ref []
let push : 'a. 'a -> unit =
  fun x -> cell := [ x ]
(* --- *)
let rec f : 'a -> int = fun x ->
  f 1 +
  f "a"
(* --- *)
let f (type a) (x : a) =
  x + 1
(* --- *)
let f (type a b) (x : a) : b =
  x
(* --- *)
let cell = ref []
let f (type a) (x : a) =
  cell := [ x ]
(* --- *)
let f y (type a) (x : a) =
  if true then x
  else y
(* --- *)
let f (type a) (x : a) = x
let g
    (y : a) = y
(* --- *)
let rec f (type a) (x : a) : int =
  ignore x;
  f x
(* --- *)
let f : type a. a -> a =
  fun _ ->
  0
(* --- *)
let f : type a b. a -> b -> a =
  fun _ y ->
  y
(* --- *)
let f (type a) (x : a) =
  match x with
  | 0 -> true
  | _ -> false
(* --- *)
let f (type a) (x : a) =
  (x : 'b)
(* --- *)
let f (type a)
    (x : int a) = x
(* --- *)
let f (x : int) : string =
  let y = x in
  print_int y;
  y
(* --- *)
let f = function
  | (x : int) -> x
  | (y : string) -> 0
