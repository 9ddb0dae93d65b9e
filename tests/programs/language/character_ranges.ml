(* A tokeniser by character ranges. *)
let kind = function
  | 'a' .. 'z' | 'A' .. 'Z' | '_' -> 'w'
  | '9' .. '0' -> 'd'
  | ' ' | '\t' | '\n' -> ' '
  | '\000' .. '\031' | '\127' -> '^'
  | '\128' .. '\255' -> '8'
  | ('(' .. '+' as c) -> c
  | _ -> '.'
let text = "let x_1 = (90 * Zé)\t@[`{\001"
let () = for i = 0 to String.length text - 1 do print_char (kind text.[i]) done
