let f id =
  (id 1,
   id "a")
(* --- *)
let f x =
  let y = x in
  (y + 1,
   y ^ "")
(* --- *)
let f x =
  let g y = if true then x else y in
  (g 1,
   g "a")
(* --- *)
let f cell =
  let push y = cell := [ y ] in
  push 1;
  push "a"
(* --- *)
let f h =
  let g y = h y in
  let a = g 1 in
  let b = g 'c' in
  (a, b)
(* --- *)
let self f =
  f
    f
(* --- *)
let f x =
  x ::
  x
(* --- *)
let rec f x =
  ignore x;
  f
(* --- *)
let rec id x = x
and one () = id 1
and two () = id "a"
(* --- *)
let rec f x =
  ignore (x + 1);
  f "a"
(* --- *)
let used =
  (fun id ->
    (id 1,
     id "a"))
    (fun x -> x)
(* --- *)
let f v =
  match v with
  | id ->
    (id 1,
     id "a")
(* --- *)
let x = 1
let x = "a"
and y = x ^ ""
(* --- *)
let add a b = a + b
let n =
  add
    1
    2
    3
(* --- *)
let n = 1
let m =
  n
    2
(* --- *)
let add a b = a + b
let n =
  add
    (1, 2)
(* --- *)
let f a b = a + b
let n =
  f
    "first"
    "second"
(* --- *)
let f : int -> int =
  fun a ->
  fun b ->
  a + b
(* --- *)
let f x =
  let g y = x = Some y in
  g 1 &&
  g ()
(* --- *)
let keep (y : 'b) = let _drop : 'a. ('a as 'b) -> unit = fun _ -> () in y
let s : string = keep 1
(* --- *)
let pass z = let exception E in let _id (x : 'a) = x in (fun (y : 'a) -> y) z
let s : string = pass 1
