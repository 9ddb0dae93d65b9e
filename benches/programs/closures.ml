(* Closures: parser combinators that compile a formula to closures, and continuation-passing style. *)
let ( >>= ) p f text at = match p text at with None -> None | Some (x, next) -> f x text next
let return x _ at = Some (x, at)
let ( <|> ) p q text at = match p text at with None -> q text at | found -> found
let satisfy test text at = if at < String.length text && test text.[at] then Some (text.[at], at + 1) else None
let symbol c = satisfy (fun d -> d = c)

let chain operand operator =
  let rec more left = (operator >>= fun combine -> operand >>= fun right -> more (combine left right)) <|> return left in
  operand >>= more

let digit = satisfy (fun c -> c >= '0' && c <= '9') >>= fun c -> let n = Char.code c - 48 in return (fun _ -> n)
let variable = symbol 'x' >>= fun _ -> return (fun x -> x)
let plus = symbol '+' >>= fun _ -> return (fun a b x -> a x + b x)
let minus = symbol '-' >>= fun _ -> return (fun a b x -> a x - b x)
let times = symbol '*' >>= fun _ -> return (fun a b x -> (a x * b x) land 0xffff)

let rec sum text at = chain (chain factor times) (plus <|> minus) text at
and factor text at =
  (digit <|> variable <|> (symbol '(' >>= fun _ -> sum >>= fun inner -> symbol ')' >>= fun _ -> return inner)) text at

let rec formula depth = if depth = 0 then "x*3+1" else Printf.sprintf "(%s)*(x-%d)+%s" (formula (depth - 1)) depth (formula (depth - 1))

let rec paths rows columns k =
  if rows = 0 || columns = 0 then k 1
  else paths (rows - 1) columns (fun up -> paths rows (columns - 1) (fun left -> k (up + left)))

let () =
  let text = formula 7 and total = ref 0 in
  for round = 1 to 300 do
    match sum text 0 with
    | Some (f, _) -> for x = 1 to 20 do total := !total + f (x + round) done
    | None -> print_endline "no formula"
  done;
  Printf.printf "%d %d\n" !total (paths 12 12 Fun.id)
