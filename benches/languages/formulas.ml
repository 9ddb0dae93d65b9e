(* Builds formulas with local definitions, simplifies them, and evaluates them. *)

type formula =
  | Num of int
  | Var of int
  | Add of formula * formula
  | Mul of formula * formula
  | Let of int * formula * formula
  | IfZero of formula * formula * formula

type scope = Global of int | Local of int * int * scope

let rec build depth seed =
  let next = (seed * 1103 + 12345) mod 1000003 in
  if depth = 0 then
    if seed mod 2 = 0 then Num (seed mod 3) else Var (seed mod 3)
  else
    let a = build (depth - 1) next and b = build (depth - 1) (next + 1) in
    match seed mod 5 with
    | 0 -> Mul (a, b)
    | 1 -> Let (next mod 3, a, b)
    | 2 -> IfZero (Var (next mod 3), a, b)
    | _ -> Add (a, b)

let reduce e =
  match e with
  | Add (Num 0, b) -> b
  | Add (a, Num 0) -> a
  | Add (Num m, Num n) -> Num (m + n)
  | Mul (Num 0, _) -> Num 0
  | Mul (Num 1, b) -> b
  | Mul (a, Num 1) -> a
  | Let (_, _, (Num _ as b)) -> b
  | _ -> e

let rec simplify e =
  match e with
  | Add (a, b) -> reduce (Add (simplify a, simplify b))
  | Mul (a, b) -> reduce (Mul (simplify a, simplify b))
  | Let (x, a, b) -> reduce (Let (x, simplify a, simplify b))
  | IfZero (c, a, b) -> IfZero (simplify c, simplify a, simplify b)
  | _ -> e

let rec lookup x scope =
  match scope with
  | Global n -> n + x
  | Local (y, n, outer) -> if x = y then n else lookup x outer

let rec eval e scope =
  match e with
  | Num n -> n
  | Var x -> lookup x scope
  | Add (a, b) -> (eval a scope + eval b scope) mod 10007
  | Mul (a, b) -> eval a scope * eval b scope mod 10007
  | Let (x, a, b) -> eval b (Local (x, eval a scope, scope))
  | IfZero (c, a, b) -> if eval c scope = 0 then eval a scope else eval b scope

let sum = ref 0

let () =
  for round = 1 to 500 do
    let formula = simplify (build 10 round) in
    for input = 0 to 19 do
      sum := !sum + eval formula (Global input)
    done
  done;
  Printf.printf "%d\n" !sum
