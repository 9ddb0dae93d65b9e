(* Finding characters, from every position. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let int n = Printf.printf "%d\n" n
let bool b = Printf.printf "%B\n" b
let ints ns = List.iter (Printf.printf "%d ") ns; print_newline ()
let bools bs = List.iter (Printf.printf "%B ") bs; print_newline ()
let maybe show = function Some x -> show x | None -> print_endline "None"

let search start =
  attempt (fun () -> int (String.index_from "aba" start 'b'));
  attempt (fun () -> maybe int (String.index_from_opt "aba" start 'b'));
  attempt (fun () -> int (String.rindex_from "aba" start 'b'));
  attempt (fun () -> maybe int (String.rindex_from_opt "aba" start 'b'));
  attempt (fun () -> bool (String.contains_from "aba" start 'b'));
  attempt (fun () -> bool (String.rcontains_from "aba" start 'b'))

let () =
  ints [ String.index "abab" 'b'; String.rindex "abab" 'a' ];
  List.iter (maybe int) [ String.index_opt "ab" 'b'; String.index_opt "" 'b';
    String.rindex_opt "aba" 'a'; String.rindex_opt "" 'a' ];
  bools [ String.contains "ab" 'b'; String.contains "ab" 'c' ];
  attempt (fun () -> int (String.index "ab" 'c'));
  attempt (fun () -> int (String.rindex "ab" 'c'));
  for start = -2 to 4 do search start done
