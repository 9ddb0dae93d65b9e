(* Infinite streams. *)
type 'a stream = Cons of 'a * 'a stream Lazy.t
let rec from n = Cons (n, lazy (from (n + 1)))
let tail (Cons (_, lazy rest)) = rest
let rec take n (Cons (x, rest)) = if n = 0 then [] else x :: take (n - 1) (Lazy.force rest)
let rec filter p (Cons (x, rest)) = if p x then Cons (x, lazy (filter p (Lazy.force rest))) else filter p (Lazy.force rest)
let rec sieve (Cons (p, rest)) = Cons (p, lazy (sieve (filter (fun n -> n mod p <> 0) (Lazy.force rest))))
let rec add (Cons (a, s)) (Cons (b, t)) = Cons (a + b, lazy (add (Lazy.force s) (Lazy.force t)))
let rec fibs = Cons (0, lazy (Cons (1, lazy (add fibs (tail fibs)))))
let () = List.iter (fun n -> print_int n; print_char ' ') (take 15 (sieve (from 2)) @ take 40 fibs)
