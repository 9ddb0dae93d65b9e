(* The sources that Scanf reads. [ahead] holds the next character, or the end, once it is seen.
   A character counts when it is taken, but a line as soon as its end is seen. *)

type ahead = Unseen | Seen of char option

type in_channel = {
  name : string;
  next : unit -> char;
  ahead : ahead ref;
  mutable taken : int;
  mutable lines : int;
  mutable tokens : int;
}

let _create name next = { name; next; ahead = ref Unseen; taken = 0; lines = 0; tokens = 0 }
let from_function next = _create "unnamed function" next
let stdin = _create "-" _read_char
let stdib = stdin

(* The sources of standard input share what they have seen, so that none loses a character. *)
let from_channel `stdin = { (_create "unnamed Stdlib input channel" _read_char) with ahead = stdin.ahead }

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

(* No source is a file, so none has anything to release. *)
let close_in { name = _; _ } = ()
