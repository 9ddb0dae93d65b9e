(* Writing a file, and reading it back by lines, characters and blocks. *)

let attempt f = try ignore (f ()); print_endline "done" with error -> print_endline (Printexc.to_string error)

let () =
  let out = open_out "notes.txt" in
  set_binary_mode_out out false;
  Printf.fprintf out "%d %s\n\n" 1 "two";
  output_char out 'c';
  output_substring out "-three-" 1 5;
  output out (Bytes.of_string "\r\nlast") 0 6;
  close_out out;
  let source = open_in "notes.txt" in
  set_binary_mode_in source false;
  attempt (fun () -> while true do Printf.printf "%S\n" (input_line source) done);
  seek_in source 0;
  Printf.printf "%C\n" (input_char source);
  let block = Bytes.make 24 '.' in
  unsafe_really_input source block 0 2;
  let count = input source block 3 21 in
  Printf.printf "%d %S %d\n" count (Bytes.to_string block) (input source block 0 1);
  attempt (fun () -> input_char source);
  attempt (fun () -> input source block 20 5);
  attempt (fun () -> really_input_string source (-1));
  Printf.printf "%b %b\n" (source == stdin) (out != stdout)
