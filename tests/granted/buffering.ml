(* Output waits for a flush, and a file may be larger than a buffer. *)

let show path =
  let channel = open_in_bin path in
  Printf.printf "%S\n" (really_input_string channel (in_channel_length channel));
  close_in channel

let () =
  let first = open_out "first" and second = open_out "second" in
  output_string first "one";
  output_string second "two";
  flush stdout;
  show "first";
  Printf.fprintf first "%!";
  show "first";
  show "second";
  flush_all ();
  show "second";
  output_string second (String.make 200_000 'x');
  at_exit (fun () -> output_char second '\n');
  do_at_exit ();
  let source = open_in "second" in
  Printf.printf "%d\n" (String.length (input_line source));
  Printf.printf "%d\n" (pos_in source)
