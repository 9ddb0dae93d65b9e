(* The flags of [open_out_gen] and [open_in_gen]. *)

let attempt f = try ignore (f ()); print_endline "done" with error -> print_endline (Printexc.to_string error)

let show path =
  let channel = open_in_bin path in
  Printf.printf "%S\n" (really_input_string channel (in_channel_length channel));
  close_in channel

let put flags text =
  attempt (fun () ->
    let out = open_out_gen flags 0o644 "log" in
    output_string out text;
    close_out out)

let () =
  put [ Open_wronly ] "missing";
  put [ Open_wronly; Open_creat; Open_excl; Open_text ] "first";
  put [ Open_wronly; Open_creat; Open_excl ] "again";
  put [ Open_append; Open_binary ] " second";
  put [ Open_wronly; Open_nonblock ] "FI";
  put [ Open_rdonly ] "unwritable";
  show "log";
  put [ Open_append; Open_trunc ] "afresh";
  show "log";
  attempt (fun () -> input_line (open_in_gen [ Open_rdonly; Open_creat ] 0o644 "made"));
  attempt (fun () -> input_line (open_in_gen [ Open_wronly ] 0 "log"));
  show "made"
