(* The sources that Scanf reads. [ahead] holds the next character, or the end, once it is seen. *)

type ahead = Unseen | Seen of char option
type in_channel = { next : unit -> char; mutable ahead : ahead; mutable taken : int }

let from_function next = { next; ahead = Unseen; taken = 0 }
let stdin = from_function _read_char
let from_channel `stdin = stdin

let from_string text =
  let index = ref 0 in
  from_function (fun () ->
    if !index = String.length text then raise End_of_file;
    incr index;
    text.[!index - 1])

let _peek source =
  match source.ahead with
  | Seen next -> next
  | Unseen ->
    let next = try Some (source.next ()) with End_of_file -> None in
    source.ahead <- Seen next;
    next

let _advance source = source.ahead <- Unseen; source.taken <- source.taken + 1
let _taken source = source.taken
let end_of_input source = Option.is_none (_peek source)
