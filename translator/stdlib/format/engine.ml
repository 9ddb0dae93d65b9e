(* The engine of [Format]: Oppen's algorithm ("Prettyprinting", 1980).

   Tokens wait in a queue until it is known how much text each governs, its extent: that of a box
   runs to its end, and that of a break to the next break of its box. The oldest token is written
   as soon as its extent is known, or the queue holds more than fits on the line, in which case
   its extent counts as endless. Only some tokens prompt that check; which ones decides when text
   reaches the device, and sometimes where lines end, so it is as in OCaml. *)

type style = Horizontal | Vertical | Consistent | Packed | Structural

(* What a break writes: text, then spaces or a new line with this offset, then text. *)
type gap = string * int * string

type token =
  | Text of string
  | Break of gap * gap
  | Open of style * int
  | Close
  | Newline
  | If_newline
  | Open_table
  | Close_table
  | Set_tab
  | Tab_break of int * int
  | Open_mark of stag
  | Close_mark

(* While an extent is unknown it is negative: minus the total that was queued before the token. *)
type item = { token : token; width : int; mutable extent : int }

type formatter = {
  mutable device : formatter_out_functions;
  mutable tagging : formatter_stag_functions;
  mutable prints_tags : bool;
  mutable marks_tags : bool;
  mutable line_width : int;
  mutable indent_limit : int;
  (* The distance from [indent_limit] to the margin, when that limit was last set. *)
  mutable reserve : int;
  mutable depth_limit : int;
  mutable ellipsis : string;
  (* What has been accepted. Each list has the innermost first. *)
  waiting : item Queue.t;
  mutable queued : int;
  mutable unmeasured : item list;
  mutable depth : int;
  mutable printed_tags : stag list;
  (* What has been written. A box has the room that a line has at its indentation. *)
  mutable written : int;
  mutable room : int;
  mutable indentation : int;
  mutable is_line_empty : bool;
  mutable boxes : (style * int) list;
  mutable tables : int list list;
  mutable marked_tags : stag list;
}

let _endless = 1_000_000_010

(* Writing. *)

let _column ppf = ppf.line_width - ppf.room
let _put ppf text = ppf.device.out_string text 0 (String.length text)

let _write_text ppf width text =
  ppf.room <- ppf.room - width;
  _put ppf text;
  ppf.is_line_empty <- false

let _write_edge ppf text = if text <> "" then _write_text ppf (String.length text) text

let _continue_line ppf (before, spaces, after) =
  _write_edge ppf before;
  ppf.room <- ppf.room - spaces;
  ppf.device.out_spaces spaces;
  _write_edge ppf after

let _split_line ppf box_room (before, offset, after) =
  _write_edge ppf before;
  ppf.device.out_newline ();
  ppf.is_line_empty <- true;
  ppf.indentation <- min ppf.indent_limit (ppf.line_width - box_room + offset);
  ppf.room <- ppf.line_width - ppf.indentation;
  ppf.device.out_indent ppf.indentation;
  _write_edge ppf after

let _write_break ppf extent joined ((before, offset, _) as split) =
  match ppf.boxes with
  | [] -> ()
  | (style, box_room) :: _ ->
    let overflows = extent + String.length before > ppf.room in
    let splits =
      match style with
      | Horizontal -> false
      | Vertical | Consistent -> true
      | Packed -> overflows
      | Structural ->
        let moves_left = ppf.line_width - box_room + offset < ppf.indentation in
        (not ppf.is_line_empty) && (overflows || moves_left)
    in
    if splits then _split_line ppf box_room split else _continue_line ppf joined

(* A box that would open too far to the right starts a new line of the box around it. *)
let _retreat ppf =
  match ppf.boxes with
  | [] -> ppf.device.out_newline ()
  | (Horizontal, _) :: _ -> ()
  | (_, box_room) :: _ -> if box_room > ppf.room then _split_line ppf box_room ("", 0, "")

let _write_open ppf extent style offset =
  if _column ppf > ppf.indent_limit then _retreat ppf;
  let style = if extent <= ppf.room && style <> Vertical then Horizontal else style in
  ppf.boxes <- (style, ppf.room - offset) :: ppf.boxes

let _write_tab_break ppf stops spaces offset =
  let column = _column ppf in
  match (List.find_opt (fun stop -> stop >= column) stops, stops) with
  | Some stop, _ -> _continue_line ppf ("", stop - column + spaces, "")
  | None, first :: _ -> _split_line ppf ppf.line_width ("", first + offset, "")
  | None, [] -> _continue_line ppf ("", spaces, "")

(* The totals move as they do in OCaml, which gives the line room that the token never took. *)
let _drop_next ppf =
  match Queue.take_opt ppf.waiting with
  | Some item ->
    ppf.written <- ppf.written - item.width;
    ppf.room <- ppf.room + item.extent
  | None -> ()

let _outer = function _ :: outer -> outer | [] -> []

let _write ppf extent = function
  | Text text -> _write_text ppf extent text
  | Break (joined, split) -> _write_break ppf extent joined split
  | Open (style, offset) -> _write_open ppf extent style offset
  | Close -> ppf.boxes <- _outer ppf.boxes
  | Newline ->
    (match ppf.boxes with
     | (_, box_room) :: _ -> _split_line ppf box_room ("", 0, "")
     | [] -> ppf.device.out_newline ())
  | If_newline -> if _column ppf <> ppf.indentation then _drop_next ppf
  | Open_table -> ppf.tables <- [] :: ppf.tables
  | Close_table -> ppf.tables <- _outer ppf.tables
  | Set_tab ->
    (match ppf.tables with
     | stops :: outer -> ppf.tables <- List.merge compare [ _column ppf ] stops :: outer
     | [] -> ())
  | Tab_break (spaces, offset) ->
    (match ppf.tables with stops :: _ -> _write_tab_break ppf stops spaces offset | [] -> ())
  | Open_mark tag ->
    _put ppf (ppf.tagging.mark_open_stag tag);
    ppf.marked_tags <- tag :: ppf.marked_tags
  | Close_mark ->
    (match ppf.marked_tags with
     | tag :: outer -> ppf.marked_tags <- outer; _put ppf (ppf.tagging.mark_close_stag tag)
     | [] -> ())

let rec _write_ready ppf =
  match Queue.peek_opt ppf.waiting with
  | Some item when item.extent >= 0 || ppf.queued - ppf.written >= ppf.room ->
    ignore (Queue.take ppf.waiting);
    _write ppf (if item.extent >= 0 then item.extent else _endless) item.token;
    ppf.written <- ppf.written + item.width;
    _write_ready ppf
  | _ -> ()

(* Accepting. *)

let _is_shown ppf = ppf.depth < ppf.depth_limit

let _add ppf item =
  Queue.add item ppf.waiting;
  ppf.queued <- ppf.queued + item.width

let _add_measured ppf width token = _add ppf { token; width; extent = width }

let _add_and_write ppf width token =
  _add_measured ppf width token;
  _write_ready ppf

let _accept ppf width token = if _is_shown ppf then _add_and_write ppf width token

let _measure ppf item outer =
  item.extent <- item.extent + ppf.queued;
  ppf.unmeasured <- outer

let _measure_break ppf =
  match ppf.unmeasured with
  | ({ token = Break _ | Tab_break _; _ } as item) :: outer -> _measure ppf item outer
  | _ -> ()

let _measure_box ppf =
  match ppf.unmeasured with
  | ({ token = Open _; _ } as item) :: outer -> _measure ppf item outer
  | _ -> ()

(* The extent of a break takes in the spaces of the next. *)
let _accept_break ppf width token =
  if _is_shown ppf then begin
    let item = { token; width; extent = -ppf.queued } in
    _add ppf item;
    _measure_break ppf;
    ppf.unmeasured <- item :: ppf.unmeasured
  end

let _open_box ppf style offset =
  ppf.depth <- ppf.depth + 1;
  if _is_shown ppf then begin
    let item = { token = Open (style, offset); width = 0; extent = -ppf.queued } in
    _add ppf item;
    ppf.unmeasured <- item :: ppf.unmeasured
  end
  else if ppf.depth = ppf.depth_limit then
    _add_and_write ppf (String.length ppf.ellipsis) (Text ppf.ellipsis)

let pp_close_box ppf () =
  if ppf.depth > 1 then begin
    if _is_shown ppf then (_add_measured ppf 0 Close; _measure_break ppf; _measure_box ppf);
    ppf.depth <- ppf.depth - 1
  end

let pp_open_stag ppf tag =
  if ppf.prints_tags then begin
    ppf.printed_tags <- tag :: ppf.printed_tags;
    ppf.tagging.print_open_stag tag
  end;
  if ppf.marks_tags then _add_measured ppf 0 (Open_mark tag)

let pp_close_stag ppf () =
  if ppf.marks_tags then _add_measured ppf 0 Close_mark;
  match ppf.printed_tags with
  | tag :: outer when ppf.prints_tags -> ppf.printed_tags <- outer; ppf.tagging.print_close_stag tag
  | _ -> ()

(* Forgets whatever is waiting, and opens the box that holds all others. *)
let _restart ppf =
  Queue.clear ppf.waiting;
  ppf.queued <- 1;
  ppf.unmeasured <- [];
  ppf.depth <- 0;
  ppf.printed_tags <- [];
  ppf.written <- 1;
  ppf.room <- ppf.line_width;
  ppf.indentation <- 0;
  ppf.boxes <- [];
  ppf.tables <- [];
  ppf.marked_tags <- [];
  _open_box ppf Packed 0

let _write_all ppf =
  List.iter (fun _ -> pp_close_stag ppf ()) ppf.printed_tags;
  while ppf.depth > 1 do pp_close_box ppf () done;
  ppf.queued <- _endless;
  _write_ready ppf

let pp_print_flush ppf () =
  _write_all ppf;
  _restart ppf;
  ppf.device.out_flush ()

let pp_print_newline ppf () =
  _write_all ppf;
  ppf.device.out_newline ();
  _restart ppf;
  ppf.device.out_flush ()

