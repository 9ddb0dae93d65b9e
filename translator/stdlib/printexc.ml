(* Exceptions as text. *)

let _located (file, line, column) width problem =
  Printf.sprintf "File \"%s\", line %d, characters %d-%d: %s" file line column (column + width) problem

let to_string_default = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> _located place 5 "Pattern matching failed"
  | Assert_failure place -> _located place 6 "Assertion failed"
  | Undefined_recursive_module place -> _located place 6 "Undefined recursive module"
  | error -> _plain error

let _printers = ref []
let register_printer printer = _printers := printer :: !_printers
let use_printers error = List.find_map (fun printer -> try printer error with _ -> None) !_printers

let to_string error =
  match use_printers error with Some text -> text | None -> to_string_default error

let print f x =
  try f x with error -> prerr_endline ("Uncaught exception: " ^ to_string error); _reraise error

let catch f x =
  try f x with error -> prerr_endline ("Uncaught exception: " ^ to_string error); exit 2

let exn_slot_name error = List.hd (String.split_on_char '(' (_plain error))
let default_uncaught_exception_handler error _ = prerr_endline ("Fatal error: exception " ^ to_string error)

(* OCaml's toplevel reports an exception itself, and never calls such a handler. *)
let set_uncaught_exception_handler _ = ()

(* No backtrace is ever recorded, so each is an empty array. *)

let record_backtrace _ = ()
let backtrace_status () = false
let get_backtrace () = ""
let print_backtrace _ = ()
let get_raw_backtrace () = [||]
let get_callstack _ = [||]
let raw_backtrace_entries backtrace = backtrace
let raw_backtrace_length backtrace = Array.length backtrace
let raw_backtrace_to_string _ = ""
let print_raw_backtrace _ _ = ()
let backtrace_slots _ = None
let get_raw_backtrace_slot _ _ = invalid_arg "Printexc.get_raw_backtrace_slot: index out of bounds"
let raise_with_backtrace error _ = _reraise error
