let id x = x
let pair = (id 1, id "one")
(* --- *)
let f x =
  let g y = (x, y) in
  (g 1, g 'c')
(* --- *)
let f x =
  let g y = if true then x else y in
  g
(* --- *)
let f x =
  let g y z = x := [ y ]; z in
  (g 1 'a', g 2 "b")
(* --- *)
let f x =
  let y = x in
  let g z = y z in
  g
(* --- *)
let first, second = ((fun x -> x), fun x _ -> x)
let used = (first 1, first "a", second 'c' 1, second 1 'c')
(* --- *)
let used = match fun x -> x with id -> (id 1, id "a")
(* --- *)
let used = match [] with empty -> (1 :: empty, "a" :: empty)
(* --- *)
let used = match (None, ref 0) with none, _ -> (none = Some 1, none = Some "a")
(* --- *)
let (Some id) = Some (fun x -> x)
let used = (id 1, id true)
(* --- *)
let rec even n x = if n = 0 then x else odd (n - 1) x
and odd n x = even (n - 1) x
let used = (even 2 'a', odd 1 "b")
(* --- *)
let rec id x = x
and use () = id 1
(* --- *)
let x = 1
let x = "a" and y = x
(* --- *)
let rec forever x = forever x
let rec swap a b = swap b a
let rec rotate a b c = if a = a then rotate a c b else (a, b)
(* --- *)
let s f g x = f x (g x)
let k x _ = x
let i x = s k k x
let twice f x = f (f x)
let four f = twice twice f
(* --- *)
let wide a b c d e f g h i j k l m n o p q r s t u v w x y z a1 b1 = (b1, a1, z, a)
(* --- *)
let double x = (x, x)
let four x = double (double x)
let sixteen x = four (four x)
(* --- *)
let nested = ([ (1, 2) ], [ succ ], ((1, 2), 3), (fun (a, b) -> a + b), fun f -> f 1 + 1)
(* --- *)
let f x =
  let cell = ref [] in
  let push y = cell := y :: !cell in
  push x;
  push
(* --- *)
let ( +++ ) a b = (a, b)
let ( mod ) a _ = a
let ( ~- ) s = s ^ "-"
let ( *** ) f g (a, b) = (f a, g b)
let ( !? ) x = [ x ]
let used = !?1 +++ ("a" mod 2)
(* --- *)
let keep (y : 'b) = let drop : 'a. ('a list as 'b) -> unit = fun _ -> () in drop [ y ]; y
(* --- *)
let first : type used unused. used -> used = fun x -> x
