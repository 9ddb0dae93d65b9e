(* Formatted input: following the steps that the primitive _plan makes of a format. *)

let _type_of format = match _digest format with Ok digest -> digest | Error reason -> _reject reason

let format_from_string text format =
  if _type_of text = _type_of format then text
  else _reject (Printf.sprintf "bad input: format type mismatch between %S and %S" text format)

let _literal source = function
  | ' ' -> while _skip _is_blank source do () done
  | '\n' -> _skip (( = ) '\r') source; _expect source '\n'
  | c -> _expect source c

let _integer size numeral =
  match size with
  | "" -> int_of_string numeral
  | "l" -> Int64._parse Int32.zero numeral
  | "L" -> Int64._parse Int64.zero numeral
  | _ -> Int64._parse Nativeint.zero numeral

(* The value of a conversion that depends on no other step. *)
let _convert token precision inside = function
  | 'd' -> _sign token; _integer inside (_numeral "" 10 token)
  | 'i' -> _sign token; _integer inside (_any_base token)
  | 'u' -> _integer inside (_numeral "0u" 10 token)
  | 'x' | 'X' -> _integer inside (_numeral "0x" 16 token)
  | 'o' -> _integer inside (_numeral "0o" 8 token)
  | 'f' | 'e' | 'E' | 'g' | 'G' -> _float precision token; float_of_string (_finish token)
  | 'h' | 'H' -> _hexadecimal_float precision token; float_of_string (_finish token)
  | 'F' -> _float_literal precision token; float_of_string (_finish token)
  | 's' -> _word None token
  | '[' -> _word_in_range inside None token
  | 'S' -> _quoted_string token
  | 'c' when token.room = 0 -> _due token.source
  | 'c' -> _add token (_due token.source); (_finish token).[0]
  | 'C' -> _quoted_char token
  | 'b' | 'B' -> _boolean token
  | '{' -> format_from_string (_quoted_string token) inside
  | 'l' -> Scanning._lines token.source
  | 'n' -> Scanning._taken token.source
  | 'L' | 'N' -> Scanning._tokens token.source

(* Adds what the steps read to [values], the latest first. *)
let rec _scan source readers values = function
  | [] -> values
  | `Literal c :: steps -> _literal source c; _scan source readers values steps
  | `Indication c :: steps -> _scan source readers values (`Literal '@' :: `Literal c :: steps)
  | `Invalid reason :: _ -> invalid_arg reason
  | `End :: steps ->
    if Scanning.end_of_input source then _scan source readers values steps
    else _reject "end of input not found"
  | `Convert (conversion, is_kept, room, precision, inside) :: steps ->
    let token = { source; text = Buffer.create 0; room } in
    let value, readers, steps =
      match conversion, steps with
      | 's', `Indication c :: steps -> _word (Some c) token, readers, steps
      | '[', `Indication c :: steps when c <> '[' && c <> '{' ->
        _word_in_range inside (Some c) token, readers, steps
      | 'r', _ -> List.hd readers source, List.tl readers, steps
      | '(', _ ->
        let format = _quoted_string token in
        if _type_of format <> inside then raise _type_mismatch;
        format, readers, snd (_plan format) @ steps
      | _ -> _convert token precision inside conversion, readers, steps
    in
    _scan source readers (if is_kept then value :: values else values) steps

let rec _pass receiver = function [] -> receiver | last :: earlier -> _pass receiver earlier last

(* The function of the format's readers and a receiver. [succeed] gets the receiver and the values. *)
let _scanner succeed source recover format =
  let count, steps = _plan format in
  Printf._gather count [] (fun readers receiver ->
    match _scan source readers [] steps with
    | values -> succeed receiver values
    | exception ((Scan_failure _ | Failure _ | End_of_file) as error) -> recover source error
    | exception Invalid_argument reason -> invalid_arg (Printf.sprintf "%s in format %S" reason format))

let _report source = function
  | Scan_failure reason | Failure reason ->
    _reject (Printf.sprintf "scanf: bad input at char number %d: %s" (Scanning._taken source) reason)
  | error -> _reraise error

let kscanf source recover format = _scanner _pass source recover format
let ksscanf text recover format = kscanf (Scanning.from_string text) recover format

(* Each file keeps one source, and with it what has been read ahead. *)
let _sources = ref []

let _source_of channel =
  match channel, List.assoc_opt channel !_sources with
  | `stdin, _ -> Scanning.stdin
  | _, Some source -> source
  | _, None ->
    let source = Scanning.from_channel channel in
    _sources := (channel, source) :: !_sources;
    source

let kfscanf channel recover format = kscanf (_source_of channel) recover format
let bscanf source format = kscanf source _report format
let sscanf text format = ksscanf text _report format
let fscanf channel format = kfscanf channel _report format
let scanf format = bscanf Scanning.stdin format

let bscanf_format source format receiver =
  let text = _quoted_string { source; text = Buffer.create 0; room = max_int } in
  receiver (format_from_string text format)

let sscanf_format text format receiver = bscanf_format (Scanning.from_string text) format receiver
let unescaped text = sscanf ("\"" ^ text ^ "\"") "%S%!" Fun.id

let bscanf_opt source format =
  _scanner (fun receiver values -> Some (_pass receiver values)) source (fun _ _ -> None) format

let scanf_opt format = bscanf_opt Scanning.stdin format
let sscanf_opt text format = bscanf_opt (Scanning.from_string text) format
