(* Making formatters, and their settings. *)

let _mark opening = function String_tag name -> opening ^ name ^ ">" | _ -> ""

let formatter_of_out_functions device =
  let tagging =
    { mark_open_stag = _mark "<"; mark_close_stag = _mark "</";
      print_open_stag = ignore; print_close_stag = ignore }
  in
  let ppf =
    { device; tagging; prints_tags = false; marks_tags = false;
      line_width = 78; indent_limit = 68; reserve = 10; depth_limit = max_int; ellipsis = ".";
      waiting = Queue.create (); queued = 0; unmeasured = []; depth = 0; printed_tags = [];
      written = 0; room = 0; indentation = 0; is_line_empty = true;
      boxes = []; tables = []; marked_tags = [] }
  in
  _restart ppf;
  ppf

let _blanks = String.make 80 ' '

let rec _put_blanks ppf count =
  if count > 0 then begin
    ppf.device.out_string _blanks 0 (min count 80);
    _put_blanks ppf (count - 80)
  end

(* White space goes through whichever [out_string] the formatter has at the time. *)
let _connect ppf out_string out_flush =
  let out_newline () = _put ppf "\n" and out_spaces = _put_blanks ppf in
  ppf.device <- { out_string; out_flush; out_newline; out_spaces; out_indent = out_spaces }

let make_formatter out_string out_flush =
  let ppf =
    formatter_of_out_functions
      { out_string; out_flush; out_newline = ignore; out_spaces = ignore; out_indent = ignore }
  in
  _connect ppf out_string out_flush;
  ppf

let formatter_of_out_channel channel =
  make_formatter (output_substring channel) (fun () -> flush channel)

let formatter_of_buffer buffer = make_formatter (Buffer.add_substring buffer) ignore

(* The flush comes after all that the program gives to [at_exit]. *)
let _flushed_at_exit ppf =
  Sys._farewells := !Sys._farewells @ [ pp_print_flush ppf ];
  ppf

let std_formatter = _flushed_at_exit (formatter_of_out_channel stdout)
let err_formatter = _flushed_at_exit (formatter_of_out_channel stderr)
let stdbuf = Buffer.create 512
let str_formatter = formatter_of_buffer stdbuf

let flush_str_formatter () =
  _write_all str_formatter;
  _restart str_formatter;
  let text = Buffer.contents stdbuf in
  Buffer.reset stdbuf;
  text

(* A symbolic buffer is a list of items, the latest first. *)

let make_symbolic_output_buffer () = ref []
let clear_symbolic_output_buffer items = items := []
let get_symbolic_output_buffer items = List.rev !items
let add_symbolic_output_item items item = items := item :: !items

let flush_symbolic_output_buffer items =
  let all = get_symbolic_output_buffer items in
  clear_symbolic_output_buffer items;
  all

let formatter_of_symbolic_output_buffer items =
  let add = add_symbolic_output_item items in
  formatter_of_out_functions
    { out_string = (fun text start count -> add (Output_string (String.sub text start count)));
      out_flush = (fun () -> add Output_flush);
      out_newline = (fun () -> add Output_newline);
      out_spaces = (fun count -> add (Output_spaces count));
      out_indent = (fun count -> add (Output_indent count)) }

(* Devices. *)

let pp_set_formatter_out_functions ppf device = ppf.device <- device
let pp_get_formatter_out_functions ppf () = ppf.device

let pp_set_formatter_out_channel ppf channel =
  _connect ppf (output_substring channel) (fun () -> flush channel)

let pp_set_formatter_output_functions ppf out_string out_flush =
  ppf.device <- { ppf.device with out_string; out_flush }

let pp_get_formatter_output_functions ppf () = (ppf.device.out_string, ppf.device.out_flush)

let pp_set_all_formatter_output_functions ppf out_string out_flush out_newline out_spaces =
  ppf.device <- { ppf.device with out_string; out_flush; out_newline; out_spaces }

let pp_get_all_formatter_output_functions { device; _ } () =
  (device.out_string, device.out_flush, device.out_newline, device.out_spaces)

(* Geometry. *)

let pp_get_margin ppf () = ppf.line_width
let pp_get_max_indent ppf () = ppf.indent_limit
let pp_get_geometry ppf () = { max_indent = ppf.indent_limit; margin = ppf.line_width }
let check_geometry { max_indent; margin } = 1 < max_indent && max_indent < margin

let pp_set_max_indent ppf max_indent =
  if check_geometry { max_indent; margin = ppf.line_width } then begin
    ppf.indent_limit <- max_indent;
    ppf.reserve <- ppf.line_width - max_indent;
    _restart ppf
  end

let pp_set_margin ppf margin =
  if margin >= 1 then begin
    let margin = min margin (_endless - 1) in
    ppf.line_width <- margin;
    pp_set_max_indent ppf
      (if ppf.indent_limit <= margin then ppf.indent_limit
       else max (margin - ppf.reserve) (margin / 2))
  end

let _set_geometry ppf { max_indent; margin } =
  pp_set_margin ppf margin;
  pp_set_max_indent ppf max_indent

let pp_safe_set_geometry ppf max_indent margin =
  if check_geometry { max_indent; margin } then _set_geometry ppf { max_indent; margin }

let pp_set_geometry ppf max_indent margin =
  if max_indent < 2 then invalid_arg "Format.pp_set_geometry: max_indent < 2";
  if margin <= max_indent then invalid_arg "Format.pp_set_geometry: margin <= max_indent";
  _set_geometry ppf { max_indent; margin }

(* OCaml 4.13 does not check the result, though its manual says so. *)
let pp_update_geometry ppf update = _set_geometry ppf (update (pp_get_geometry ppf ()))

(* Depth. *)

let pp_set_max_boxes ppf limit = if limit > 1 then ppf.depth_limit <- limit
let pp_get_max_boxes ppf () = ppf.depth_limit
let pp_over_max_boxes ppf () = ppf.depth = ppf.depth_limit
let pp_set_ellipsis_text ppf text = ppf.ellipsis <- text
let pp_get_ellipsis_text ppf () = ppf.ellipsis

(* Tags. *)

let pp_set_print_tags ppf is_on = ppf.prints_tags <- is_on
let pp_set_mark_tags ppf is_on = ppf.marks_tags <- is_on
let pp_set_tags ppf is_on = pp_set_print_tags ppf is_on; pp_set_mark_tags ppf is_on
let pp_get_print_tags ppf () = ppf.prints_tags
let pp_get_mark_tags ppf () = ppf.marks_tags
let pp_set_formatter_stag_functions ppf tagging = ppf.tagging <- tagging
let pp_get_formatter_stag_functions ppf () = ppf.tagging

let pp_set_formatter_tag_functions ppf functions =
  let by_name handle other = function String_tag name -> handle name | _ -> other in
  ppf.tagging <-
    { mark_open_stag = by_name functions.mark_open_tag "";
      mark_close_stag = by_name functions.mark_close_tag "";
      print_open_stag = by_name functions.print_open_tag ();
      print_close_stag = by_name functions.print_close_tag () }

let pp_get_formatter_tag_functions { tagging; _ } () =
  let by_name handle name = handle (String_tag name) in
  { mark_open_tag = by_name tagging.mark_open_stag;
    mark_close_tag = by_name tagging.mark_close_stag;
    print_open_tag = by_name tagging.print_open_stag;
    print_close_tag = by_name tagging.print_close_stag }

