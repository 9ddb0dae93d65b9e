(* Temporary files, wherever they are made. *)

open Filename

let show path =
  let channel = open_in_bin path in
  Printf.printf "%S\n" (really_input_string channel (in_channel_length channel));
  close_in channel

let () =
  let first = temp_file "scratch" ".ml" and second = temp_file "scratch" ".ml" in
  Printf.printf "%b %b %s\n" (first <> second) (dirname first = temp_dir_name) (extension first);
  show first;
  close_out (open_out first);
  List.iter Sys.remove [ first; second ];
  Sys.mkdir "mine" 0o700;
  set_temp_dir_name "mine";
  let path, out = open_temp_file "a" "b" in
  output_string out (get_temp_dir_name ());
  close_out out;
  show path;
  Printf.printf "%s %d\n" (dirname path) (String.length (basename path));
  let path, _ = open_temp_file ~mode:[ Open_binary ] ~perms:0o644 ~temp_dir:"." "a" "b" in
  print_endline (dirname path);
  try ignore (temp_file ~temp_dir:"missing" "a" "b") with Sys_error _ -> print_endline "no folder"
