(* A right-hand side may name the variables being defined, as long as it only keeps them. *)
let rec h = let k = h in fun n -> if n = 0 then 0 else k (n - 1)
let () = print_int (h 3)

let rec even = let other = odd in fun n -> n = 0 || other (n - 1)
and odd = let pair = (even, 0) in fun n -> n <> 0 && fst pair (n - 1)
let () = Printf.printf " %b %b" (even 100_001) (odd 7)

let rec count =
  let calls = ref 0 and again = count in
  let step = fun n -> incr calls; if n = 0 then !calls else again (n - 1) in
  step
let () = Printf.printf " %d" (count 4)

let rec outer = let rec inner = let up = outer in fun n -> if n > 9 then n else up (n + 2) in
  fun n -> inner (n * 2)
let () = Printf.printf " %d" (outer 1)

let rec one = let _ = one in 1
and table = [double; double]
and double x = 2 * x
let () = Printf.printf " %d %b\n" (List.hd table one) (List.hd table == double)

(* What cannot be allocated ahead is computed first. *)
let rec first = (print_string "a"; [second]) and second = (print_string "b"; fun () -> third)
and third = (print_string "c"; 1 + 2)
let () = print_int (List.hd first ())

(* A function is one value, however early it is stored. *)
let rec holder = [shifted] and shifted = let by = 1 in fun x -> x + by
let () = Printf.printf "%b %d\n" (List.memq shifted holder) (shifted 1)

(* A copy of a record may be of any type with its fields. *)
type narrow = { x : int; y : int }
let origin = { x = 1; y = 2 }
type wide = { x : int; z : int; w : int }
let rec copies = [copy] and copy = { (origin : narrow) with x = 3 }
let () = Printf.printf "%d\n" (List.hd copies).y

(* Only the library's [ref] makes a reference. *)
let ref x = x + 1
let rec numbers = [two] and two = ref 1
let rec cell = Stdlib.ref (fun n -> if n = 0 then 7 else !cell (n - 1))
let () = Printf.printf "%d %d\n" (List.hd numbers) (!cell 3)
let rec noted = (Stdlib.ref : _ -> _) next and next x = x + 1
let () = Printf.printf "%d\n" (!noted 1)

(* A copy is made in its turn, and may store another. *)
type pair = { left : int; right : int }
let zero = { left = 0; right = 0 }
let say n = print_int n; n
let rec both = (say 1, later) and later = { zero with left = say 2 }
type chain = { link : chain option; id : int }
let last = { link = None; id = 1 }
type longer = { link : longer option; id : int; more : int }
let rec links = [first]
and first = { (last : chain) with link = Some second }
and second = { (last : chain) with id = 2 }
let () = Printf.printf " %d\n" (List.hd links).id
