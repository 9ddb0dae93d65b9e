(* `let rec` may put the values that it defines inside data. *)
type machine = { step : int -> int; name : string }
type state = State of (char -> state) * int
let int n = print_int n; print_char ' '
let rec f x = if x = 0 then List.length table else f (x - 1) and table = [f; f]
let rec pair = (g, "g") and g n = if n = 0 then 0 else 1 + fst pair (n - 1)
let rec machine = { step = down; name = "down" } and down n = if n = 0 then String.length machine.name else machine.step (n - 1)
let rec even = State (from_even, 0) and odd = State (from_odd, 1)
and from_even c = if c = '1' then odd else even
and from_odd c = if c = '1' then even else odd
let rec long = 1 :: short and short = 2 :: last and last = [3]
let rec noisy = (print_string "a"; Some h) and quiet = (print_string "b"; [| h |]) and h () = 7
let rec cell = ref k and k n = if n = 0 then 9 else !cell (n - 1)
let () =
  List.iter int [f 3; List.hd table 1; g 4; down 2; List.length long; quiet.(0) (); k 2];
  let State (_, parity) = List.fold_left (fun (State (next, _)) c -> next c) even ['1'; '0'; '1'; '1'] in
  int parity;
  let rec local n = if n = 0 then List.length both else local (n - 1) and both = [local; succ] in
  int (local 2)
