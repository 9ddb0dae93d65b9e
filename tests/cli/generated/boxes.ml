(* Random uses of [Format]. [run seed] prints one line: every call that its device was given, and
   a [;] for each command, which shows how long text was held back. *)
open Format

let state = ref 0

let below limit =
  state := ((!state * 2862933555777941757) + 3037000493) land max_int;
  (!state lsr 30) mod limit

let pick choices = choices.(below (Array.length choices))
let note text = Stdlib.print_string (String.escaped text)
let word () = let letter = Char.chr (97 + below 26) in String.make (pick [| 0; 1; 2; 3; 5; 8; 13; 30 |]) letter
let offset () = pick [| 0; 0; 1; 2; 2; 4; 9; -1; -3 |]
let gap () = let size = below 3 in let before = pick [| ""; ";" |] in (before, size, pick [| ""; "| " |])

let device () =
  let write text start count = note ("'" ^ String.sub text start count) in
  let ppf = make_formatter write (fun () -> note "!") in
  let blank mark count = note (mark ^ string_of_int count) in
  if below 2 = 0 then
    pp_set_formatter_out_functions ppf
      { (pp_get_formatter_out_functions ppf ()) with out_spaces = blank "_"; out_indent = blank ">" };
  ppf

let noisy_tags ppf =
  let say mark = function String_tag name -> pp_print_string ppf (mark ^ name) | _ -> () in
  { (pp_get_formatter_stag_functions ppf ()) with print_open_stag = say "("; print_close_stag = say ")" }

let setting ppf =
  (match below 9 with
   | 0 | 1 -> pp_set_margin ppf (pick [| 0; 1; 2; 3; 8; 12; 20; 30; 40; 68; 200; max_int |])
   | 2 -> pp_set_max_indent ppf (pick [| 1; 2; 5; 10; 19; 20; 60; max_int |])
   | 3 -> let max_indent = below 20 in pp_safe_set_geometry ppf ~max_indent ~margin:(below 40)
   | 4 -> pp_update_geometry ppf (fun old -> { old with margin = below 40 })
   | 5 -> pp_set_max_boxes ppf (below 7); pp_set_ellipsis_text ppf (word ())
   | 6 -> pp_set_tags ppf (below 4 > 0)
   | 7 -> pp_set_mark_tags ppf (below 2 = 0)
   | _ -> pp_set_formatter_stag_functions ppf (noisy_tags ppf));
  note (Printf.sprintf "%d/%d" (pp_get_max_indent ppf ()) (pp_get_margin ppf ()))

let indications =
  [| "@["; "@["; "@[<v>"; "@[<v 2>"; "@[<hv 1>"; "@[<hov2>"; "@[<h>"; "@[<h 2>"; "@[< b -1 >"; "@[<3>";
     "@[<>"; "@]"; "@]"; "@]"; "@]"; "@ "; "@ "; "@ "; "@ "; "@,"; "@,"; "@;"; "@;<2 3>"; "@;< 0  -2 >";
     "@;<4>"; "@;<1 x>"; "@;<1-1>"; "@\n"; "@<1>"; "@< 12 >"; "@<0>"; "@<x>"; "@{<t>"; "@{"; "@{<a@ b>";
     "@}"; "@@"; "@%%"; "%%"; "%@"; "%,"; "@z"; "x"; "word"; "some words"; "\n" |]

let phrase () =
  let piece _ = if below 60 = 0 then pick [| "@."; "@?"; "%!"; "@[<w>" |] else pick indications in
  String.concat "" (List.init (below 7) piece)

(* A format with the directives of [model], which are [directives]. *)
let around directives model =
  let text = List.fold_left (fun text directive -> text ^ directive ^ phrase ()) (phrase ()) directives in
  Scanf.format_from_string text model

let rec command depth ppf =
  note ";";
  match below 40 with
  | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 -> pp_print_string ppf (word ())
  | 9 | 10 | 11 | 12 | 13 -> pp_print_space ppf ()
  | 14 -> pp_print_cut ppf ()
  | 15 | 16 -> let spaces = pick [| 0; 1; 2; 5; 90 |] in pp_print_break ppf spaces (offset ())
  | 17 -> let fits = gap () in pp_print_custom_break ppf ~fits ~breaks:(gap ())
  | 18 | 19 | 20 | 21 | 22 | 23 | 24 ->
    let open_box = pick [| pp_open_box; pp_open_vbox; pp_open_hvbox; pp_open_hovbox; (fun ppf _ -> pp_open_hbox ppf ()) |] in
    open_box ppf (offset ());
    commands depth ppf;
    pp_close_box ppf ()
  | 25 -> pp_open_tbox ppf (); commands depth ppf; pp_set_tab ppf (); commands depth ppf; pp_close_tbox ppf ()
  | 26 -> pp_set_tab ppf ()
  | 27 | 28 -> let spaces = below 3 in pp_print_tbreak ppf spaces (offset ())
  | 29 -> pp_open_stag ppf (String_tag (word ())); commands depth ppf; pp_close_stag ppf ()
  | 30 -> let width = below 9 in pp_print_as ppf width (word ())
  | 31 -> pp_print_text ppf (phrase ())
  | 32 -> (pick [| pp_force_newline; pp_print_if_newline |]) ppf ()
  | 33 when below 3 = 0 ->
    (pick [| pp_print_flush; pp_print_newline; pp_close_box; pp_close_tbox; pp_close_stag; (fun ppf () -> setting ppf) |]) ppf ()
  | 33 -> note (string_of_bool (pp_over_max_boxes ppf ()))
  | choice -> (try by_format choice depth ppf with Failure reason -> note reason)

and by_format choice depth ppf =
  let text = word () in
  let number = offset () in
  match choice with
  | 34 | 35 -> fprintf ppf (around [ "%s"; "%3d"; "%c" ] "%s%d%c") text number 'c'
  | 36 -> fprintf ppf (around [ "@[<hov %d>"; "%t"; "@{<%s>" ] "%d%t%s") number (commands depth) text
  | 37 -> fprintf ppf (around [ "%(%s%)" ] "%(%s%)") (format_of_string "%s@ <") text
  | 38 -> pp_print_string ppf (asprintf (around [ "%a" ] "%a") (fun ppf depth -> commands depth ppf) depth)
  | _ -> note (sprintf (around [ "%a"; "%t" ] "%a%t") (fun () -> string_of_int) number (fun () -> text))

and commands depth ppf = if depth > 0 then for _ = 0 to below 8 do command (depth - 1) ppf done

let run seed =
  state := seed;
  let ppf = device () in
  if below 4 > 0 then pp_set_margin ppf (10 + below 40);
  for _ = 1 to below 4 do setting ppf done;
  commands 4 ppf;
  commands 3 ppf;
  pp_print_flush ppf ();
  Stdlib.print_newline ()
