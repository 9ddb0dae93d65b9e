(* A calculator: a lexer, a recursive-descent parser and an evaluator. *)

type token = Number of int | Symbol of char
type expr = Const of int | Negate of expr | Binary of char * expr * expr

exception Syntax of string

let tokenise text =
  let rec from i =
    if i = String.length text then []
    else match text.[i] with
      | ' ' -> from (i + 1)
      | '0' .. '9' -> number 0 i
      | c -> Symbol c :: from (i + 1)
  and number n i =
    match if i < String.length text then text.[i] else ' ' with
    | '0' .. '9' as digit -> number (10 * n + Char.code digit - Char.code '0') (i + 1)
    | _ -> Number n :: from i
  in
  from 0

(* Operands joined by any of [operators], grouped to the left. *)
let chain operators operand tokens =
  let rec extend = function
    | left, Symbol op :: rest when List.mem op operators ->
      let right, rest = operand rest in
      extend (Binary (op, left, right), rest)
    | finished -> finished
  in
  extend (operand tokens)

let rec sum tokens = chain ['+'; '-'] product tokens
and product tokens = chain ['*'; '/'] atom tokens
and atom = function
  | Number n :: rest -> Const n, rest
  | Symbol '-' :: rest -> let e, rest = atom rest in Negate e, rest
  | Symbol '(' :: rest -> (
    match sum rest with
    | e, Symbol ')' :: rest -> e, rest
    | _ -> raise (Syntax "expected )"))
  | _ -> raise (Syntax "expected a number")

let parse text =
  match sum (tokenise text) with e, [] -> e | _ -> raise (Syntax "expected an operator")

let rec eval = function
  | Const n -> n
  | Negate e -> -eval e
  | Binary (op, a, b) -> List.assoc op ['+', ( + ); '-', ( - ); '*', ( * ); '/', ( / )] (eval a) (eval b)

let answer text =
  match eval (parse text) with
  | n -> string_of_int n
  | exception Syntax complaint -> complaint
  | exception Division_by_zero -> "undefined"

let () =
  ["1 + 2 * 3"; "(1 + 2) * -3"; "100 - 20 - 3"; "7 / (2 - 2)"; "2 * (3 + 4"]
  |> List.iter (fun text -> print_endline (text ^ "  =>  " ^ answer text))
