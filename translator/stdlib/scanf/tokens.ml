(* The first half of Scanf: reading the token of one conversion. *)

let _reject reason = raise (Scan_failure reason)
let _due source = match Scanning._peek source with Some c -> c | None -> raise End_of_file
let _is_blank = function ' ' | '\t' | '\n' | '\r' -> true | _ -> false

let _skip wanted source =
  match Scanning._peek source with
  | Some c when wanted c -> Scanning._advance source; true
  | _ -> false

let _expect source wanted =
  let found = _due source in
  if found = wanted then Scanning._advance source
  else _reject (Printf.sprintf "looking for %C, found %C" wanted found)

(* [room] is what is left of the width. As in OCaml, a sign, an opening quote or an escape is taken
   whether it fits or not, and a token that has overrun its width has no limit. *)
type token = { source : Scanning.in_channel; text : Buffer.t; mutable room : int }

let _drop token = Scanning._advance token.source; token.room <- token.room - 1
let _add token c = Buffer.add_char token.text c; _drop token
let _next token = if token.room = 0 then None else Scanning._peek token.source
let _keep wanted token = match _next token with Some c when wanted c -> _add token c; true | _ -> false
let _keep_all wanted token = while _keep wanted token do () done
let _finish token = Scanning._count_token token.source; Buffer.contents token.text
let _among choices c = String.contains choices c
let _cut_short what why = _reject ("scanning of " ^ what ^ " failed: " ^ why)
let _too_narrow what = _cut_short what "the specified length was too short for token"

(* Integers. *)

let _sign token = match _due token.source with ('+' | '-') as c -> _add token c | _ -> ()

let _is_digit base c =
  match c with
  | '0' .. '9' -> Char.code c - Char.code '0' < base
  | 'a' .. 'f' | 'A' .. 'F' -> base = 16
  | _ -> false

let rec _more_digits base token =
  match _next token with
  | Some c when _is_digit base c || c = '_' -> _add token c; _more_digits base token
  | _ -> ()

let _digits base token =
  if token.room = 0 then _too_narrow (if base = 10 then "decimal digits" else "digits");
  let first = _due token.source in
  if not (_is_digit base first) then begin
    let kind =
      match base with 2 -> "valid binary" | 8 -> "valid octal" | 10 -> "decimal" | _ -> "valid hexadecimal"
    in
    _reject (Printf.sprintf "character %C is not a %s digit" first kind)
  end;
  _more_digits base token

let _numeral prefix base token = _digits base token; prefix ^ _finish token

let _any_base token =
  if _due token.source <> '0' then _digits 10 token
  else begin
    _add token '0';
    match _next token with
    | Some (('x' | 'X') as c) -> _add token c; _digits 16 token
    | Some 'o' -> _add token 'o'; _digits 8 token
    | Some 'b' -> _add token 'b'; _digits 2 token
    | _ -> _more_digits 10 token
  end;
  _finish token

(* Floats. *)

(* A point, if there is one, and at most [precision] characters that [read] takes after it.
   [read] is told how much of the width lies beyond that limit. *)
let _fraction precision read token =
  if _keep (( = ) '.') token then begin
    let spare = token.room - min token.room precision in
    token.room <- token.room - spare;
    read spare;
    token.room <- token.room + spare
  end

let _decimal_tail precision token =
  _fraction precision (fun _ -> if _keep (_is_digit 10) token then _more_digits 10 token) token;
  if _keep (_among "eE") token then (_sign token; _digits 10 token)

let _float precision token = _sign token; _more_digits 10 token; _decimal_tail precision token

let _not_hexadecimal () = _reject "not a valid float in hexadecimal notation"

let _hexadecimal_tail precision token =
  let read spare =
    if token.room + spare <> 0 then
      match Scanning._peek token.source with None | Some ('p' | 'P') -> () | _ -> _digits 16 token
  in
  _fraction precision read token;
  if _keep (_among "pP") token then begin
    if Option.is_none (_next token) then _not_hexadecimal ();
    _sign token;
    _digits 10 token
  end

let _hexadecimal_float precision token =
  let letter wanted =
    match Scanning._peek token.source with
    | Some c when token.room <> 0 && Char.lowercase_ascii c = wanted -> _add token c
    | _ -> _not_hexadecimal ()
  in
  _keep (_among "+-") token;
  match _next token with
  | None -> _not_hexadecimal ()
  | Some ('n' | 'N') -> String.iter letter "nan"
  | Some ('i' | 'I') -> String.iter letter "infinity"
  | _ ->
    letter '0';
    if not (_keep (_among "xX") token) then _not_hexadecimal ();
    (match _next token with None | Some ('.' | 'p' | 'P') -> () | _ -> _digits 16 token);
    _hexadecimal_tail precision token

let _float_literal precision token =
  let require wanted =
    match _next token with
    | Some c when wanted c -> ()
    | _ -> _reject "no dot or exponent part found in float token"
  in
  _keep (_among "+-") token;
  require (_is_digit 10);
  if _keep (( = ) '0') token && _keep (_among "xX") token then begin
    require (fun _ -> true);
    _digits 16 token;
    require (_among ".pP");
    _hexadecimal_tail precision token
  end else begin
    _more_digits 10 token;
    require (_among ".eE");
    _decimal_tail precision token
  end

(* Words. A [stopper] ends one, and is skipped. *)

let _word stopper token =
  (match stopper with
   | None -> _keep_all (fun c -> not (_is_blank c)) token
   | Some stopper ->
     _keep_all (( <> ) stopper) token;
     if Option.is_some (_next token) then _drop token);
  _finish token

(* [members] has a byte for each character, which is 0 for those outside the range. *)
let _word_in_range members stopper token =
  let is_member c = members.[Char.code c] <> '\000' in
  _keep_all (match stopper with None -> is_member | Some s -> fun c -> c <> s && is_member c) token;
  if not (Scanning.end_of_input token.source) then Option.iter (_expect token.source) stopper;
  _finish token

let _boolean token =
  (match _due token.source with
   | 't' -> token.room <- 4
   | 'f' -> token.room <- 5
   | c -> _reject (Printf.sprintf "the character %C cannot start a boolean" c));
  match _word None token with
  | "true" -> true
  | "false" -> false
  | word -> _reject ("invalid boolean '" ^ word ^ "'")

(* Literals in OCaml's syntax. [what] names the kind for an error. *)

let _within what token =
  if token.room = 0 then _too_narrow what;
  match Scanning._peek token.source with
  | Some c -> c
  | None -> _cut_short what "premature end of file occurred before end of token"

let _illegal_escape c = _reject (Printf.sprintf "illegal escape character %C" c)

(* The two digits after the next character. The second is not taken yet. *)
let _two_digits base token =
  let digit _ =
    _drop token;
    let c = match Scanning._peek token.source with Some c -> c | None -> '\000' in
    if _is_digit base c then c else _illegal_escape c
  in
  String.init 2 digit

(* Adds the character for what follows a backslash. *)
let _escape what token =
  _add token
    (match _within what token with
     | 'n' -> '\n'
     | 't' -> '\t'
     | 'r' -> '\r'
     | 'b' -> '\b'
     | ('\\' | '\'' | '"') as c -> c
     | 'x' -> Char.chr (int_of_string ("0x" ^ _two_digits 16 token))
     | '0' .. '9' as first ->
       let numeral = String.make 1 first ^ _two_digits 10 token in
       let code = int_of_string numeral in
       if code < 256 then Char.chr code else _reject ("bad character decimal encoding \\" ^ numeral)
     | c -> _illegal_escape c)

let _quoted_string token =
  let next () = _within "a String" token in
  let join_lines () = _drop token; while next () = ' ' do _drop token done in
  _expect token.source '"';
  token.room <- token.room - 1;
  while next () <> '"' do
    match next () with
    | '\\' -> (
      _drop token;
      match next () with
      | '\n' -> join_lines ()
      | '\r' -> _drop token; if next () = '\n' then join_lines () else _add token '\r'
      | _ -> _escape "a String" token)
    | c -> _add token c
  done;
  _drop token;
  _finish token

let _quoted_char token =
  _expect token.source '\'';
  (match _within "a Char" token with
   | '\\' -> _drop token; _escape "a Char" token
   | c -> _add token c);
  _within "a Char" token;
  _expect token.source '\'';
  (_finish token).[0]

