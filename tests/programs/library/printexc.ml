(* Exceptions as text. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let int n = Printf.printf "%d\n" n
let bool b = Printf.printf "%B\n" b

exception Plain
exception Mixed of int * string * float * char * bool
exception Nested of int list * int list * int option * unit

let () =
  Printexc.record_backtrace false;
  List.iter (fun error -> print_endline (Printexc.to_string error)) [ Plain;
    Mixed (-1, "a\n", 2.5, 'a', true); Nested ([ 1 ], [], None, ()); Exit; End_of_file ];
  List.iter (fun error -> print_endline (Printexc.to_string error)) [ Stack_overflow;
    Out_of_memory; Match_failure ("f.ml", 1, 2); Assert_failure ("f.ml", 3, 4); Sys_error "" ];
  int (Printexc.print succ 1);
  attempt (fun () -> Printexc.print raise Plain);
  Printexc.print_backtrace stderr; ignore (Printexc.get_backtrace ())

exception Coded of int

let () =
  Printexc.register_printer (function Coded n -> Some ("code " ^ string_of_int n) | _ -> None);
  Printexc.register_printer (function Coded 0 -> Some "zero" | Coded 1 -> raise Exit | _ -> None);
  List.iter (fun e -> print_endline (Printexc.to_string e)) [Coded 0; Coded 1; Not_found];
  print_endline (Printexc.to_string_default (Coded 2));
  Printexc.record_backtrace false;
  Printf.printf "%b %b\n" (Printexc.use_printers Exit = None) (Printexc.backtrace_status ())
