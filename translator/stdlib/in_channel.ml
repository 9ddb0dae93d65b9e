(* Input channels, with an option in place of End_of_file. *)

let stdin = stdin
let open_bin = open_in_bin
let open_text = open_in
let open_gen = open_in_gen
let close = close_in
let close_noerr = close_in_noerr

let _closing channel use =
  match use channel with
  | result -> close_noerr channel; result
  | exception error -> close_noerr channel; _reraise error

let with_open_bin path use = _closing (open_bin path) use
let with_open_text = with_open_bin
let with_open_gen flags permissions path use = _closing (open_gen flags permissions path) use
let seek = LargeFile.seek_in
let pos = LargeFile.pos_in
let length = LargeFile.in_channel_length
let set_binary_mode = set_binary_mode_in

let input = input
let input_line channel = try Some (input_line channel) with End_of_file -> None
let input_char channel = try Some (input_char channel) with End_of_file -> None
let input_byte channel = try Some (input_byte channel) with End_of_file -> None

let really_input channel bytes start count =
  try Some (really_input channel bytes start count) with End_of_file -> None

let really_input_string channel count =
  try Some (really_input_string channel count) with End_of_file -> None

let rec fold_lines combine total channel =
  match input_line channel with
  | Some line -> fold_lines combine (combine total line) channel
  | None -> total

let input_lines channel = List.rev (fold_lines (fun lines line -> line :: lines) [] channel)

let input_all channel =
  let rec gather parts =
    match _input channel max_int with "" -> List.rev parts | part -> gather (part :: parts)
  in
  String.concat "" (gather [])
