(* The forms of `let rec` that define functions. *)
let rec gcd a b = if b = 0 then a else gcd b (a mod b)
let rec fib = function 0 | 1 as n -> n | n -> fib (n - 1) + fib (n - 2)
let rec ackermann : int -> int -> int = fun m n ->
  match m, n with 0, n -> n + 1 | m, 0 -> ackermann (m - 1) 1 | m, n -> ackermann (m - 1) (ackermann m (n - 1))
let rec ( ** ) b e = if e = 0 then 1 else b * b ** (e - 1)
let rec fix f x = f (fix f) x
let rec counted = let calls = ref 0 in fun n -> incr calls; if n = 0 then !calls else counted (n - 1)
let rec constant = 5 and add n = n + constant
let collatz n =
  let rec step n count = if n = 1 then count else if n mod 2 = 0 then halve n count else step (3 * n + 1) (count + 1)
  and halve n count = step (n / 2) (count + 1) in
  step n 0
let () =
  List.iter (fun n -> print_int n; print_char ' ')
    [gcd 84 36; fib 15; ackermann 2 3; 2 ** 10; fix (fun self n -> if n = 0 then 1 else n * self (n - 1)) 5;
     counted 4; add 1; collatz 27]
