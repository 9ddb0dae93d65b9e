let fine = 1
let rec x =
  x + 1
(* --- *)
let fine = 1
let rec x =
  x
(* --- *)
let rec f =
  g
and g x = x
(* --- *)
let memo f = f
let rec f =
  memo (fun n -> f n)
(* --- *)
let fine = 1
let rec (a, b) =
  (1, 2)
(* --- *)
let fine = 1
let rec _ =
  1
(* --- *)
let fine = 1
let rec items =
  if true then 1 :: items else []
(* --- *)
let fine = 1
let rec items =
  1 :: List.tl items
(* --- *)
type t = { next : t; n : int }
let rec r =
  { next = r; n = r.n }
(* --- *)
let fine = 1
let rec f =
  match f with g -> fun x -> g x
(* --- *)
let fine = 1
let rec items =
  [ items ]
(* --- *)
let count n =
  if n = 0 then 0
  else count (n - 1)
(* --- *)
let rec f () = g 1 2
and g : int -> int =
  fun n -> n
(* --- *)
let rec f () =
  1 +
  pair
and pair = (1, 2)
(* --- *)
let rec f () =
  1 +
  g
and g x = x
