(* A term rewriter with matching and substitution: arithmetic on Peano numerals. *)
type term = Var of int | App of string * term list

exception Mismatch

let rec matches bindings pattern term =
  match pattern, term with
  | Var v, _ -> (v, term) :: bindings
  | App (f, patterns), App (g, terms) when f = g -> List.fold_left2 matches bindings patterns terms
  | _ -> raise Mismatch

let zero = App ("0", []) and succ n = App ("s", [ n ])
let plus a b = App ("+", [ a; b ]) and times a b = App ("*", [ a; b ])
let fib n = App ("fib", [ n ]) and fact n = App ("!", [ n ])
let x = Var 0 and y = Var 1

let rules =
  [ plus zero y, y; plus (succ x) y, succ (plus x y);
    times zero y, zero; times (succ x) y, plus y (times x y);
    fib zero, zero; fib (succ zero), succ zero; fib (succ (succ x)), plus (fib (succ x)) (fib x);
    fact zero, succ zero; fact (succ x), times (succ x) (fact x) ]

let rewrites = ref 0

let rec normal bindings = function
  | Var v -> List.assoc v bindings
  | App (f, arguments) -> reduce (App (f, List.map (normal bindings) arguments)) rules

and reduce term = function
  | [] -> term
  | (left, right) :: others -> (
      match matches [] left term with
      | bindings -> incr rewrites; normal bindings right
      | exception Mismatch -> reduce term others)

let rec numeral n = if n = 0 then zero else succ (numeral (n - 1))
let rec number total = function App (_, [ n ]) -> number (total + 1) n | _ -> total

let () =
  let total = ref 0 in
  for _ = 1 to 12 do total := !total + number 0 (normal [] (plus (fib (numeral 19)) (fact (numeral 7)))) done;
  Printf.printf "%d after %d rewrites\n" !total !rewrites
