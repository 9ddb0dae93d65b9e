(* Infinite lazy streams: a sieve of primes, and the Hamming numbers defined by themselves. *)

type 'a stream = Cons of 'a * 'a stream Lazy.t

let rec from n = Cons (n, lazy (from (n + 1)))
let rec map f (Cons (x, rest)) = Cons (f x, lazy (map f (Lazy.force rest)))

let rec filter wanted (Cons (x, rest)) =
  if wanted x then Cons (x, lazy (filter wanted (Lazy.force rest)))
  else filter wanted (Lazy.force rest)

let rec union (Cons (x, xs) as a) (Cons (y, ys) as b) =
  let least = min x y in
  let after head tail whole = if head = least then Lazy.force tail else whole in
  Cons (least, lazy (union (after x xs a) (after y ys b)))

let rec sieve (Cons (p, rest)) =
  Cons (p, lazy (sieve (filter (fun n -> n mod p <> 0) (Lazy.force rest))))

let rec hamming =
  lazy (
    let times n = map (( * ) n) (Lazy.force hamming) in
    Cons (1, lazy (union (times 2) (union (times 3) (times 5)))))

let rec print count (Cons (x, rest)) =
  print_int x;
  if count = 1 then print_newline () else (print_char ' '; print (count - 1) (Lazy.force rest))

let () = print 20 (sieve (from 2)); print 20 (Lazy.force hamming)
