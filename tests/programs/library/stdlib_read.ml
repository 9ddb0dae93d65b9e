(* Reading lines and numbers. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let int n = Printf.printf "%d\n" n
let str s = Printf.printf "%S\n" s
let floats xs = List.iter (Printf.printf "%.13g ") xs; print_newline ()
let maybe show = function Some x -> show x | None -> print_endline "None"

let () =
  str (read_line ());
  int (read_int ());
  maybe int (read_int_opt ());
  maybe int (read_int_opt ());
  floats [ read_float () ];
  maybe (fun x -> floats [ x ]) (read_float_opt ());
  attempt (fun () -> int (read_int ()));
  str (read_line ());
  attempt (fun () -> str (read_line ()))
