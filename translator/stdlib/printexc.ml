(* Exceptions as text. *)

let _located (file, line, column) width problem =
  Printf.sprintf "File \"%s\", line %d, characters %d-%d: %s" file line column (column + width) problem

let to_string = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> _located place 5 "Pattern matching failed"
  | Assert_failure place -> _located place 6 "Assertion failed"
  | error -> _plain error

let print f x =
  try f x with error -> prerr_endline ("Uncaught exception: " ^ to_string error); raise error

(* No backtrace is ever recorded. *)

let record_backtrace _ = ()
let get_backtrace () = ""
let print_backtrace _ = ()
