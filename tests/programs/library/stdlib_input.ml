(* Reading [stdin] by lines and by characters. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let int n = Printf.printf "%d\n" n
let str s = Printf.printf "%S\n" s

let () =
  Printf.printf "%C\n" (input_char stdin);
  str (input_line stdin);
  int (input_byte stdin);
  str (really_input_string stdin 4);
  (let b = Buffer.create 1 in Buffer.add_channel b stdin 2; str (Buffer.contents b));
  attempt (fun () -> while true do Printf.printf "%C " (input_char stdin) done);
  attempt (fun () -> str (input_line stdin))
