(* Two parameters that must agree on a type. *)
module type LEXER = sig type token val tokens : string -> token list end
module type MACHINE = sig type token type state val start : state val feed : state -> token -> state val show : state -> string end

module Run (L : LEXER) (M : MACHINE with type token = L.token) = struct
  let run text = M.show (List.fold_left M.feed M.start (L.tokens text))
end

module Words = struct
  type token = Number of int | Plus | Times
  let token = function "+" -> Plus | "*" -> Times | digits -> Number (int_of_string digits)
  let tokens text = List.map token (String.split_on_char ' ' text)
end

module Calculator = Run (Words) (struct
  type token = Words.token = Number of int | Plus | Times
  type state = int list
  let start = []
  let show stack = String.concat " " (List.map string_of_int stack)

  let feed stack token =
    match (token, stack) with
    | Number n, _ -> n :: stack
    | Plus, a :: b :: rest -> (a + b) :: rest
    | Times, a :: b :: rest -> (a * b) :: rest
    | _ -> failwith "too few operands"
end)

let () = List.iter (fun text -> print_endline (try Calculator.run text with Failure why -> why)) [ "1 2 + 4 *"; "1 2 3 *"; "+" ]
