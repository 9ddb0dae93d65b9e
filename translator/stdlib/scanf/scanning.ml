(* The sources that Scanf reads. [ahead] holds the next character, or the end, once it is seen.
   A character counts when it is taken, but a line as soon as its end is seen. *)

type ahead = Unseen | Seen of char option

type in_channel = {
  name : string;
  next : unit -> char;
  release : unit -> unit;
  ahead : ahead ref;
  mutable taken : int;
  mutable lines : int;
  mutable tokens : int;
}

let _create name next =
  { name; next; release = ignore; ahead = ref Unseen; taken = 0; lines = 0; tokens = 0 }

let from_function next = _create "unnamed function" next
let stdin = _create "-" _read_char
let stdib = stdin

(* It reads as far ahead as OCaml's does, which other users of the channel can tell. *)
let _from_file name channel at_end =
  let block = ref "" and index = ref 0 in
  let next () =
    if !index = String.length !block then begin
      block := _input channel 1024;
      index := 0;
      if !block = "" then (at_end channel; raise End_of_file)
    end;
    incr index;
    !block.[!index - 1]
  in
  { (_create name next) with release = (fun () -> close_in channel) }

(* The sources of standard input share what they have seen, so that none loses a character. *)
let from_channel channel =
  let name = "unnamed Stdlib input channel" in
  match channel with
  | `stdin -> { (_create name _read_char) with ahead = stdin.ahead }
  | `file _ -> _from_file name channel ignore

let open_in path = if path = "-" then stdin else _from_file path (open_in path) close_in
let open_in_bin = open_in
let from_file = open_in
let from_file_bin = open_in

let from_string text =
  let index = ref 0 in
  _create "unnamed character string" (fun () ->
    if !index = String.length text then raise End_of_file;
    incr index;
    text.[!index - 1])

let _peek source =
  match !(source.ahead) with
  | Seen next -> next
  | Unseen ->
    let next = try Some (source.next ()) with End_of_file -> None in
    (match next with Some '\n' -> source.lines <- source.lines + 1 | _ -> ());
    source.ahead := Seen next;
    next

let _advance source = source.ahead := Unseen; source.taken <- source.taken + 1
let _count_token source = source.tokens <- source.tokens + 1
let _taken source = source.taken
let _lines source = source.lines
let _tokens source = source.tokens

let end_of_input source = Option.is_none (_peek source)
let beginning_of_input source =
  match !(source.ahead) with Seen (Some _) -> false | _ -> source.taken = 0
let name_of_input source = source.name
let close_in source = source.release ()
