(* Standard input, with an option in place of End_of_file. *)

let stdin = stdin
let input_line channel = try Some (input_line channel) with End_of_file -> None
let input_char channel = try Some (input_char channel) with End_of_file -> None

let rec fold_lines combine total channel =
  match input_line channel with
  | Some line -> fold_lines combine (combine total line) channel
  | None -> total

let input_lines channel = List.rev (fold_lines (fun lines line -> line :: lines) [] channel)

let input_all channel =
  let text = Buffer.create 0 in
  (try Buffer.add_channel text channel max_int with End_of_file -> ());
  Buffer.contents text
