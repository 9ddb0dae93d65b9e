(* Exceptions are values, and may be renamed. *)
exception Code of int
exception Renamed = Code
exception Missing = Not_found
exception Wrapped of exn
exception Detail of { line : int; mutable seen : bool }
let rec show = function
  | Renamed n -> string_of_int n
  | Missing -> "missing"
  | Wrapped e -> "(" ^ show e ^ ")"
  | Detail d -> d.seen <- true; "line " ^ string_of_int d.line
  | Failure why | Invalid_argument why -> why
  | Exit | End_of_file -> "stop"
  | _ -> "?"
let () =
  List.iter (fun e -> print_endline (try raise e with e -> show e))
    [Code 1; Renamed 2; Not_found; Wrapped (Wrapped Exit); Detail { line = 3; seen = false }; Failure "f"; Division_by_zero];
  List.iter (fun b -> print_string (string_of_bool b)) [Code 1 = Renamed 1; Code 1 = Code 2; Exit = Missing; Exit <> Code 0]
