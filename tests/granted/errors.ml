(* The messages of [Sys_error]. *)

let attempt f = try ignore (f ()); print_endline "done" with error -> print_endline (Printexc.to_string error)

let () =
  let out = open_out "file" in
  close_out out;
  attempt (fun () -> output_string out "late");
  attempt (fun () -> output_string out ""; flush out; close_out out; close_out_noerr out);
  attempt (fun () -> out_channel_length out);
  let source = open_in "file" in
  close_in source;
  attempt (fun () -> input_char source);
  attempt (fun () -> close_in source; close_in_noerr source);
  List.iter
    (fun path -> attempt (fun () -> input_line (open_in path)))
    [ "missing"; ""; "a\000b"; "."; "file/"; "file/."; "file/x"; "file/../file"; "missing/../file" ];
  List.iter (fun path -> attempt (fun () -> open_out path)) [ "."; "missing/x"; "file/x" ];
  attempt (fun () -> Sys.remove "missing");
  attempt (fun () -> Sys.remove "file/");
  attempt (fun () -> Sys.rename "missing" "other");
  attempt (fun () -> Sys.is_directory "missing");
  attempt (fun () -> Sys.readdir "file");
  attempt (fun () -> Sys.chdir "file");
  attempt (fun () -> Sys.rmdir "file");
  attempt (fun () -> Sys.mkdir "file" 0o755);
  attempt (fun () -> Sys.mkdir "." 0o755)
