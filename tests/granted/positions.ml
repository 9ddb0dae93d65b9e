(* Binary integers, positions and lengths. *)

let show path =
  let channel = open_in_bin path in
  Printf.printf "%S\n" (really_input_string channel (in_channel_length channel));
  close_in channel

let () =
  let out = open_out_bin "numbers" in
  List.iter (output_binary_int out) [ 1; -2; 0x7fffffff; 0x180000000 ];
  Printf.printf "%d %d\n" (pos_out out) (out_channel_length out);
  seek_out out 2;
  output_byte out 0x101;
  flush out;
  Printf.printf "%d %d\n" (pos_out out) (out_channel_length out);
  seek_out out 18;
  output_char out '!';
  close_out out;
  show "numbers";
  let source = open_in_bin "numbers" in
  for _ = 1 to 4 do
    let number = input_binary_int source in
    Printf.printf "%d, then at %d\n" number (pos_in source)
  done;
  (try ignore (input_binary_int source) with End_of_file -> print_endline "too short");
  seek_in source 7;
  Printf.printf "%d\n" (input_byte source)

let () =
  let open LargeFile in
  let out = open_out "sparse" in
  seek_out out 70_000L;
  output_char out 'x';
  flush out;
  let source = open_in "sparse" in
  seek_in source 69_999L;
  Printf.printf "%Ld %Ld " (pos_out out) (out_channel_length out);
  Printf.printf "%Ld %Ld\n" (pos_in source) (in_channel_length source)
