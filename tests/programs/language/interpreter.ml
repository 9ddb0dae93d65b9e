(* An interpreter for a small functional language. *)
type expr = Num of int | Var of string | Sub of expr * expr | Mul of expr * expr | Lam of string * expr
          | App of expr * expr | Ifz of expr * expr * expr | Fix of string * string * expr
type value = Int of int | Closure of (value -> value)
exception Unbound of string
exception Type_error
let rec lookup x = function [] -> raise (Unbound x) | (y, v) :: _ when x = y -> v | _ :: env -> lookup x env
let rec eval env = function
  | Num n -> Int n
  | Var x -> lookup x env
  | (Sub (a, b) | Mul (a, b)) as e -> (
    match e, eval env a, eval env b with
    | Sub _, Int a, Int b -> Int (a - b)
    | _, Int a, Int b -> Int (a * b)
    | _ -> raise Type_error)
  | Lam (x, body) -> Closure (fun v -> eval ((x, v) :: env) body)
  | App (f, a) -> begin match eval env f with Closure f -> f (eval env a) | Int _ -> raise Type_error end
  | Ifz (c, a, b) -> eval env (match eval env c with Int 0 -> a | _ -> b)
  | Fix (f, x, body) -> let rec self = Closure (fun v -> eval ((x, v) :: (f, self) :: env) body) in self
let factorial = Fix ("f", "n", Ifz (Var "n", Num 1, Mul (Var "n", App (Var "f", Sub (Var "n", Num 1)))))
let run e =
  print_endline (match eval [] e with
    | Int n -> string_of_int n | Closure _ -> "<fun>"
    | exception Unbound x -> "unbound " ^ x | exception Type_error -> "type error")
let () = List.iter run [App (factorial, Num 10); Lam ("x", Var "y"); Sub (Var "a", Var "b"); App (Num 1, Num 2)]
