let rec ones = 1 :: ones
let rec a = 1 :: b and b = 2 :: a
(* --- *)
type node = { next : node; id : int }
let rec one = { next = two; id = 1 } and two = { next = one; id = 2 }
(* --- *)
let rec f = let g = f in fun x -> g x
(* --- *)
let rec delayed = lazy (Lazy.force delayed + 1)
(* --- *)
let rec n = 1 + 1 and f () = n
(* --- *)
let rec f = print_newline (); fun n -> if n = 0 then 0 else f (n - 1)
(* --- *)
let rec cell = { contents = (fun () -> !cell ()) }
(* --- *)
let rec cell = ref [] and push x = cell := [ x ]
(* --- *)
let rec (f : int -> int) = fun n -> f n
let rec pair = ((fun () -> snd pair), 1)
(* --- *)
type 'a fix = Fix of ('a fix -> 'a)
let y f = (fun (Fix x as w) -> f (fun a -> x w a)) (Fix (fun (Fix x as w) -> f (fun a -> x w a)))
