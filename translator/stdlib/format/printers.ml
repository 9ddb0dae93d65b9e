(* Printing on a given formatter. *)

let pp_open_hbox ppf () = _open_box ppf Horizontal 0
let pp_open_vbox ppf offset = _open_box ppf Vertical offset
let pp_open_hvbox ppf offset = _open_box ppf Consistent offset
let pp_open_hovbox ppf offset = _open_box ppf Packed offset
let pp_open_box ppf offset = _open_box ppf Structural offset
let pp_open_tag ppf name = pp_open_stag ppf (String_tag name)
let pp_close_tag = pp_close_stag

let pp_print_as ppf width text = _accept ppf width (Text text)
let pp_print_string ppf text = pp_print_as ppf (String.length text) text
let pp_print_bytes ppf bytes = pp_print_string ppf (Bytes.to_string bytes)
let pp_print_int ppf n = pp_print_string ppf (string_of_int n)
let pp_print_float ppf x = pp_print_string ppf (string_of_float x)
let pp_print_char ppf c = pp_print_string ppf (String.make 1 c)
let pp_print_bool ppf truth = pp_print_string ppf (string_of_bool truth)

let pp_print_custom_break ppf ((before, spaces, after) as joined) split =
  _accept_break ppf (String.length before + spaces + String.length after) (Break (joined, split))

let pp_print_break ppf spaces offset = pp_print_custom_break ppf ("", spaces, "") ("", offset, "")
let pp_print_space ppf () = pp_print_break ppf 1 0
let pp_print_cut ppf () = pp_print_break ppf 0 0
let pp_force_newline ppf () = _accept ppf 0 Newline
let pp_print_if_newline ppf () = _accept ppf 0 If_newline

let pp_open_tbox ppf () =
  ppf.depth <- ppf.depth + 1;
  _accept ppf 0 Open_table

let pp_close_tbox ppf () =
  if ppf.depth > 1 && _is_shown ppf then begin
    _add_and_write ppf 0 Close_table;
    ppf.depth <- ppf.depth - 1
  end

let pp_set_tab ppf () = _accept ppf 0 Set_tab
let pp_print_tbreak ppf spaces offset = _accept_break ppf spaces (Tab_break (spaces, offset))
let pp_print_tab ppf () = pp_print_tbreak ppf 0 0

let pp_print_seq separator print ppf items =
  let separate = match separator with Some separate -> separate | None -> pp_print_cut in
  match items () with
  | Seq.Nil -> ()
  | Seq.Cons (first, rest) ->
    print ppf first;
    Seq.iter (fun item -> separate ppf (); print ppf item) rest

let pp_print_list separator print ppf items = pp_print_seq separator print ppf (List.to_seq items)
let pp_print_array separator print ppf items = pp_print_seq separator print ppf (Array.to_seq items)

let pp_print_text ppf text =
  let start = ref 0 in
  let end_word at = pp_print_string ppf (String.sub text !start (at - !start)); start := at + 1 in
  for at = 0 to String.length text - 1 do
    match text.[at] with
    | ' ' -> end_word at; pp_print_space ppf ()
    | '\n' -> end_word at; pp_force_newline ppf ()
    | _ -> ()
  done;
  if !start < String.length text then end_word (String.length text)

let pp_print_option none print ppf option =
  match (option, none) with
  | Some value, _ -> print ppf value
  | None, Some print_none -> print_none ppf ()
  | None, None -> ()

let pp_print_result ok error ppf = function Ok value -> ok ppf value | Error why -> error ppf why

let pp_print_either left right ppf = function
  | Either.Left value -> left ppf value
  | Either.Right value -> right ppf value

