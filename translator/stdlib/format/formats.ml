(* Printing by a format. [_commands] renders its conversions and reads its indications. *)

(* The text that [print] writes on a formatter of its own. *)
let _capture print =
  let buffer = Buffer.create 64 in
  let ppf = formatter_of_buffer buffer in
  print ppf;
  _write_all ppf;
  Buffer.contents buffer

let _open_described ppf description =
  match _read_box description with
  | Some ("h", offset) -> _open_box ppf Horizontal offset
  | Some ("v", offset) -> pp_open_vbox ppf offset
  | Some ("hv", offset) -> pp_open_hvbox ppf offset
  | Some ("hov", offset) -> pp_open_hovbox ppf offset
  | Some (("b" | ""), offset) -> pp_open_box ppf offset
  | _ -> failwith ("invalid box description \"" ^ String.escaped description ^ "\"")

let rec _obey ppf = function
  | [] -> ()
  | `Width width :: `Text text :: rest -> pp_print_as ppf width text; _obey ppf rest
  | command :: rest ->
    (match command with
     | `Text text | `Escaped text -> pp_print_string ppf text
     | `Break (spaces, offset) -> pp_print_break ppf spaces offset
     | `Open_box commands -> _open_described ppf (_between_brackets commands)
     | `Close_box -> pp_close_box ppf ()
     | `Apply (print, value) -> print ppf value
     | `Call print -> print ppf
     | `Open_tag commands -> pp_open_tag ppf (_between_brackets commands)
     | `Close_tag -> pp_close_stag ppf ()
     | `Force_newline -> pp_force_newline ppf ()
     | `Flush_newline -> pp_print_newline ppf ()
     | `Flush -> pp_print_flush ppf ()
     | `Width _ -> ()
     | `Invalid reason -> invalid_arg reason);
    _obey ppf rest

and _between_brackets commands =
  let text =
    match commands with
    | [] -> ""
    | [ `Text text ] -> text
    | _ -> _capture (fun ppf -> _obey ppf commands)
  in
  if String.length text < 2 then text else String.sub text 1 (String.length text - 2)

(* For [sprintf], whose [%a] and [%t] give strings. *)
let rec _shown = function
  | `Apply (show, value) -> `Text (show () value)
  | `Call show -> `Text (show ())
  | `Open_box commands -> `Open_box (List.map _shown commands)
  | `Open_tag commands -> `Open_tag (List.map _shown commands)
  | command -> command

let kdprintf next format =
  Printf._curry format (fun arguments ->
    let commands = _commands format arguments in
    next (fun ppf -> _obey ppf commands))

let ksprintf next format =
  Printf._curry format (fun arguments ->
    let commands = List.map _shown (_commands format arguments) in
    next (_capture (fun ppf -> _obey ppf commands)))

let fprintf ppf format = Printf._curry format (fun arguments -> _obey ppf (_commands format arguments))
let kfprintf next ppf format = kdprintf (fun print -> print ppf; next ppf) format
let kasprintf next format = kdprintf (fun print -> next (_capture print)) format
let printf format = fprintf std_formatter format
let eprintf format = fprintf err_formatter format
let sprintf format = ksprintf Fun.id format
let asprintf format = kdprintf _capture format
let dprintf format = kdprintf Fun.id format
let ikfprintf = Printf.ikfprintf
let ifprintf = Printf.ifprintf
let kprintf = ksprintf

let bprintf buffer format =
  kfprintf (fun ppf -> _write_all ppf; _restart ppf) (formatter_of_buffer buffer) format

