(* With recording off, every backtrace is empty. *)

open Printexc

let () =
  set_uncaught_exception_handler default_uncaught_exception_handler;
  try
    try failwith "first" with error -> raise_with_backtrace error (get_raw_backtrace ())
  with error ->
    let backtrace = get_raw_backtrace () in
    print_raw_backtrace stdout backtrace;
    Printf.printf "%s %S %d %d %b\n" (exn_slot_name error) (raw_backtrace_to_string backtrace)
      (raw_backtrace_length (get_callstack 0))
      (Array.length (raw_backtrace_entries backtrace))
      (Option.is_none (backtrace_slots backtrace));
    try ignore (get_raw_backtrace_slot backtrace 0) with Invalid_argument reason -> print_endline reason

let () =
  print_int (catch succ 1);
  catch raise Exit
