(* Exceptions as text. *)

let _located (file, line, column) width problem =
  Printf.sprintf "File \"%s\", line %d, characters %d-%d: %s" file line column (column + width) problem

let to_string_default = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> _located place 5 "Pattern matching failed"
  | Assert_failure place -> _located place 6 "Assertion failed"
  | error -> _plain error

let _printers = ref []
let register_printer printer = _printers := printer :: !_printers
let use_printers error = List.find_map (fun printer -> try printer error with _ -> None) !_printers

let to_string error =
  match use_printers error with Some text -> text | None -> to_string_default error

let print f x =
  try f x with error -> prerr_endline ("Uncaught exception: " ^ to_string error); _reraise error

(* No backtrace is ever recorded. *)

let record_backtrace _ = ()
let backtrace_status () = false
let get_backtrace () = ""
let print_backtrace _ = ()
