(* Formatted input. The format is interpreted as the input is read, and bad input is a Failure
   until [_attempt] reports it. *)

let _due source = match Scanning._peek source with Some c -> c | None -> raise End_of_file
let _take source = let c = _due source in Scanning._advance source; c
let _is_blank = function ' ' | '\t' | '\n' | '\r' -> true | _ -> false

let _skip wanted source =
  match Scanning._peek source with
  | Some c when wanted c -> Scanning._advance source; true
  | _ -> false

let _expect source wanted =
  let found = _due source in
  if found = wanted then Scanning._advance source
  else failwith (Printf.sprintf "looking for %C, found %C" wanted found)

(* A token is what one conversion has read, which is at most [width] characters. *)

type token = { source : Scanning.in_channel; text : Buffer.t; width : int }

let _keep wanted { source; text; width } =
  Buffer.length text < width
  && match Scanning._peek source with
     | Some c when wanted c -> Buffer.add_char text c; Scanning._advance source; true
     | _ -> false

let _keep_all wanted token = while _keep wanted token do () done
let _text wanted token = _keep_all wanted token; Buffer.contents token.text
let _among choices c = String.contains choices c
let _sign token = _due token.source; _keep (_among "+-") token

let _is_digit base c =
  match c with
  | '0' .. '9' -> Char.code c - Char.code '0' < base
  | 'a' .. 'f' | 'A' .. 'F' -> base = 16
  | _ -> false

let _more_digits base token = _keep_all (fun c -> _is_digit base c || c = '_') token

let _digits base token =
  let first = _due token.source in
  if not (_keep (_is_digit base) token) then begin
    let kind =
      List.assoc base [2, "valid binary"; 8, "valid octal"; 10, "decimal"; 16, "valid hexadecimal"]
    in
    failwith (Printf.sprintf "character %C is not a %s digit" first kind)
  end;
  _more_digits base token

let _integer prefix base token =
  _digits base token;
  int_of_string (prefix ^ Buffer.contents token.text)

let _any_base token =
  if not (_keep (( = ) '0') token) then _digits 10 token
  else if _keep (_among "xX") token then _digits 16 token
  else if _keep (( = ) 'o') token then _digits 8 token
  else if _keep (( = ) 'b') token then _digits 2 token
  else _more_digits 10 token;
  int_of_string (Buffer.contents token.text)

let _float precision token =
  _sign token;
  _more_digits 10 token;
  if _keep (( = ) '.') token then begin
    let used = Buffer.length token.text in
    _more_digits 10 { token with width = used + min precision (token.width - used) }
  end;
  if _keep (_among "eE") token then (_sign token; _digits 10 token);
  float_of_string (Buffer.contents token.text)

let _boolean token =
  let width =
    match _due token.source with
    | 't' -> 4
    | 'f' -> 5
    | c -> failwith (Printf.sprintf "the character %C cannot start a boolean" c)
  in
  let word = _text (Fun.negate _is_blank) { token with width } in
  match bool_of_string_opt word with
  | Some truth -> truth
  | None -> failwith (Printf.sprintf "invalid boolean '%s'" word)

(* One character of a literal in OCaml's syntax. *)
let _escaped source =
  let code prefix count =
    Char.chr (int_of_string (prefix ^ String.init count (fun _ -> _take source)))
  in
  match _take source with
  | '\\' -> (
    match _take source with
    | 'n' -> '\n'
    | 't' -> '\t'
    | 'r' -> '\r'
    | 'b' -> '\b'
    | 'x' -> code "0x" 2
    | '0' .. '2' as digit -> code (String.make 1 digit) 2
    | ('\\' | '\'' | '"') as c -> c
    | c -> failwith (Printf.sprintf "illegal escape character %C" c))
  | c -> c

let _cut_short what =
  failwith ("scanning of " ^ what ^ " failed: premature end of file occurred before end of token")

let _quoted_string { source; text; _ } =
  _expect source '"';
  try
    while not (_skip (( = ) '"') source) do Buffer.add_char text (_escaped source) done;
    Buffer.contents text
  with End_of_file -> _cut_short "a String"

let _quoted_char source =
  _expect source '\'';
  try let c = _escaped source in _expect source '\''; c with End_of_file -> _cut_short "a Char"

(* Reading the format, which is a source too. *)

let rec _more_of number format =
  match Scanning._peek format with
  | Some ('0' .. '9' as digit) ->
    Scanning._advance format;
    _more_of (10 * number + Char.code digit - Char.code '0') format
  | _ -> number

(* A width or a precision, which is unlimited unless it is written. *)
let _limit format = if _is_digit 10 (_due format) then _more_of 0 format else max_int

(* What follows `%[`, as a test of characters. *)
let _range format =
  let is_negated = _skip (( = ) '^') format in
  let rec from low ranges =
    if not (_skip (( = ) '-') format) then more ((low, low) :: ranges)
    else if _skip (( = ) ']') format then (low, low) :: ('-', '-') :: ranges
    else more ((low, _take format) :: ranges)
  and more ranges = match _take format with ']' -> ranges | c -> from c ranges in
  let ranges = from (_take format) [] in
  fun c -> List.exists (fun (low, high) -> low <= c && c <= high) ranges <> is_negated

(* The character after a `@`, which ends a string and is skipped. *)
let _stopper format =
  if not (_skip (( = ) '@') format) then None
  else match _take format with '%' -> Some (_take format) | c -> Some c

let _string format token =
  match _stopper format with
  | None -> _text (Fun.negate _is_blank) token
  | Some stopper ->
    let text = _text (( <> ) stopper) token in
    _skip (( = ) stopper) token.source;
    text

let _string_in_range format token =
  let is_in_range = _range format in
  match _stopper format with
  | None -> _text is_in_range token
  | Some stopper ->
    let text = _text (fun c -> c <> stopper && is_in_range c) token in
    if not (Scanning.end_of_input token.source) then _expect token.source stopper;
    text

let _convert format token precision = function
  | 'd' -> _sign token; _integer "" 10 token
  | 'i' -> _sign token; _any_base token
  | 'u' -> _integer "0u" 10 token
  | 'x' | 'X' -> _integer "0x" 16 token
  | 'o' -> _integer "0o" 8 token
  | 'f' | 'e' | 'E' | 'g' | 'G' | 'F' -> _float precision token
  | 's' -> _string format token
  | '[' -> _string_in_range format token
  | 'S' -> _quoted_string token
  | 'c' -> if token.width = 0 then _due token.source else _take token.source
  | 'C' -> _quoted_char token.source
  | 'b' | 'B' -> _boolean token
  | 'n' -> Scanning._taken token.source
  | c -> invalid_arg (Printf.sprintf "scanf: %%%c is not supported" c)

(* Adds to [values] whatever the directive after a `%` reads. *)
let _directive source format values =
  let is_ignored = _skip (( = ) '_') format in
  let width = _limit format in
  let precision = if _skip (( = ) '.') format then _limit format else max_int in
  match _take format with
  | ('%' | '@') as c -> _expect source c; values
  | ',' -> values
  | '!' -> if Scanning.end_of_input source then values else failwith "end of input not found"
  | conversion ->
    let value = _convert format { source; text = Buffer.create 0; width } precision conversion in
    if is_ignored then values else value :: values

let rec _scan source format values =
  if Scanning.end_of_input format then List.rev values
  else
    _scan source format
      (match _take format with
       | '%' -> _directive source format values
       | ' ' -> while _skip _is_blank source do () done; values
       | '\n' -> _skip (( = ) '\r') source; _expect source '\n'; values
       | c -> _expect source c; values)

(* The values that the format reads, or the exception that stops it. *)
let _attempt source format =
  try Ok (_scan source (Scanning.from_string format) []) with
  | End_of_file -> Error End_of_file
  | Failure reason ->
    let place = Scanning._taken source in
    Error (Scan_failure (Printf.sprintf "scanf: bad input at char number %d: %s" place reason))

let _pass receiver values = List.fold_left ( @@ ) receiver values
let bscanf source format receiver = Result.fold (_pass receiver) raise (_attempt source format)
let scanf format receiver = bscanf Scanning.stdin format receiver
let sscanf text format receiver = bscanf (Scanning.from_string text) format receiver

(* Later additions to OCaml's library. *)

let bscanf_opt source format receiver =
  Option.map (_pass receiver) (Result.to_option (_attempt source format))

let scanf_opt format receiver = bscanf_opt Scanning.stdin format receiver
let sscanf_opt text format receiver = bscanf_opt (Scanning.from_string text) format receiver
