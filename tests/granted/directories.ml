(* Making, listing, entering, moving and removing directories. *)

let attempt f = try ignore (f ()); print_endline "done" with error -> print_endline (Printexc.to_string error)
let write path text = let channel = open_out path in output_string channel text; close_out channel
let list path = print_endline (String.concat " " (List.sort compare (Array.to_list (Sys.readdir path))))

let () =
  let start = Sys.getcwd () in
  Sys.mkdir "top" 0o755;
  Sys.mkdir "top/inner/" 0o755;
  write "top/a" "";
  write "top/inner/../\233\255" "";
  Printf.printf "%b\n" (Array.mem "\233\255" (Sys.readdir "top"));
  Sys.remove "top/\233\255";
  list "top/";
  Sys.chdir "top/inner";
  Printf.printf "%b\n" (Sys.getcwd () = Filename.concat start "top/inner");
  Sys.rename "../a" "b";
  list ".";
  Sys.chdir start;
  Sys.rename "top" "moved";
  List.iter
    (fun path -> Printf.printf "%s %b\n" path (Sys.file_exists path))
    [ "top"; "moved/inner/b"; "moved/inner/b/c"; "" ];
  Printf.printf "%b %b\n" (Sys.is_directory "moved") (Sys.is_directory (start ^ "/moved/inner/b"));
  attempt (fun () -> Sys.rmdir "moved/inner");
  attempt (fun () -> Sys.remove "moved/inner");
  Sys.remove "moved/inner/b";
  Sys.rmdir "moved/inner";
  list "moved"
