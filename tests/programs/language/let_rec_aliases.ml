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
