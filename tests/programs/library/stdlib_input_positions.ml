(* Standard input that comes from a file has a length and positions. *)

let () =
  let block = Bytes.make 6 '.' in
  let count = input stdin block 1 4 in
  Printf.printf "%d %S %d\n" count (Bytes.to_string block) (pos_in stdin);
  let rest = really_input_string stdin (in_channel_length stdin - pos_in stdin) in
  Printf.printf "%S %d\n" rest (input stdin block 0 6);
  seek_in stdin 4;
  print_endline (read_line ());
  seek_in stdin 0;
  print_endline (input_line stdin);
  let before = pos_out stdout in
  print_string "four";
  Printf.printf " %d\n" (pos_out stdout - before)
