(* An interpreter for a small functional language, with association lists as environments. *)
type operator = Plus | Minus | Times | Less | Equal
type expr =
  | Int of int | Name of string | Binary of operator * expr * expr | If of expr * expr * expr
  | Lambda of string * expr | Apply of expr * expr | Let of string * expr * expr | Rec of string * string * expr * expr
type value = Number of int | Truth of bool | Closure of string * expr * (string * value) list ref

let rec lookup name = function
  | [] -> failwith ("unbound " ^ name)
  | (key, value) :: rest -> if key = name then value else lookup name rest

let rec eval env = function
  | Int n -> Number n
  | Name name -> lookup name env
  | Binary (operator, a, b) -> (
      match operator, eval env a, eval env b with
      | Plus, Number a, Number b -> Number (a + b)
      | Minus, Number a, Number b -> Number (a - b)
      | Times, Number a, Number b -> Number (a * b)
      | Less, Number a, Number b -> Truth (a < b)
      | Equal, a, b -> Truth (a = b)
      | _ -> failwith "not a number")
  | If (test, yes, no) -> (match eval env test with Truth true -> eval env yes | _ -> eval env no)
  | Lambda (name, body) -> Closure (name, body, ref env)
  | Let (name, bound, body) -> eval ((name, eval env bound) :: env) body
  | Rec (self, name, bound, body) ->
    let inner = ref env in
    inner := (self, Closure (name, bound, inner)) :: env;
    eval !inner body
  | Apply (f, argument) -> (
      match eval env f with
      | Closure (name, body, inner) -> eval ((name, eval env argument) :: !inner) body
      | _ -> failwith "not a function")

let call f a b = Apply (Apply (Name f, a), b)
let less_one name = Binary (Minus, Name name, Int 1)

let choose =
  Rec ("choose", "n",
       Lambda ("k",
               If (Binary (Less, Name "k", Int 1), Int 1,
                   If (Binary (Equal, Name "n", Name "k"), Int 1,
                       Let ("left", call "choose" (less_one "n") (less_one "k"),
                            Binary (Plus, Name "left", call "choose" (less_one "n") (Name "k")))))),
       call "choose" (Int 21) (Int 10))

let () = match eval [] choose with Number n -> print_int n; print_newline () | _ -> print_endline "no number"
