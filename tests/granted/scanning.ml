(* [Scanf] on files and channels. *)

open Scanf

let attempt f = try ignore (f ()); print_endline "done" with error -> print_endline (Printexc.to_string error)
let write path text = let channel = open_out path in output_string channel text; close_out channel
let number source = bscanf source " %d" (Printf.printf "%d\n")

let () =
  write "numbers" "1 2\n3";
  List.iter
    (fun start ->
      let source = start "numbers" in
      print_endline (Scanning.name_of_input source);
      attempt (fun () -> while true do number source done);
      Scanning.close_in source)
    Scanning.[ open_in; open_in_bin; from_file; from_file_bin ];
  let channel = open_in "numbers" in
  for _ = 1 to 3 do fscanf channel " %d" print_int done;
  let channel = open_in "numbers" in
  let source = Scanning.from_channel channel in
  number source;
  attempt (fun () -> input_line channel);
  Scanning.close_in source;
  attempt (fun () -> input_line channel);
  attempt (fun () -> Scanning.from_file "missing");
  print_endline (Scanning.name_of_input (Scanning.open_in "-"))
