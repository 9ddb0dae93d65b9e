let s =
  Printf.sprintf "%d"
    "a"
(* --- *)
let s =
  Printf.sprintf "%s %f"
    "a"
    1
(* --- *)
let s =
  Printf.sprintf "%d"
    1
    2
(* --- *)
let s : string =
  Printf.sprintf "%d %d"
    1
(* --- *)
let format = "%d"
let s =
  Printf.sprintf
    format 1
(* --- *)
let s =
  Printf.sprintf
    ("%d" ^ "\n") 1
(* --- *)
let s =
  Printf.sprintf
    "%y"
(* --- *)
let s =
  Printf.sprintf
    "100%"
(* --- *)
let s =
  Printf.sprintf
    "%(%d"
(* --- *)
let s =
  Printf.sprintf
    "%{%d%)"
(* --- *)
let f text =
  Scanf.sscanf text
    "%[a-z"
(* --- *)
let s =
  Printf.sprintf "%*d"
    1.5
    1
(* --- *)
let s =
  Printf.sprintf "%.*f"
    1.5
(* --- *)
let s =
  Printf.sprintf "%ld"
    1
(* --- *)
let s =
  Printf.sprintf "%a"
    output_string
    "a"
(* --- *)
let () =
  Printf.printf "%a"
    (fun () n -> string_of_int n)
    1
(* --- *)
let () =
  Printf.printf "%a"
    output_string
    1
(* --- *)
let () =
  Printf.printf "%t"
    print_newline
(* --- *)
let f c =
  Printf.sprintf
    (if c then "%d"
     else "%s")
(* --- *)
let f c =
  if c then "%d"
  else format_of_string "%d"
(* --- *)
let format : (int -> string, unit, string) format =
  "%s"
(* --- *)
let s =
  Printf.sprintf ("%d" ^^ "%s")
    1
    2
(* --- *)
let s =
  Printf.sprintf "%(%d%)"
    "%s"
(* --- *)
let s =
  Printf.sprintf "%{%d%}"
    "%d %d"
(* --- *)
let n =
  Scanf.sscanf "1" "%d"
    String.length
(* --- *)
let n =
  Scanf.sscanf "1 a" "%_d %s"
    (fun n -> n + 1)
(* --- *)
let n =
  Scanf.sscanf "a" "%[a-z]"
    Char.code
(* --- *)
let f () =
  Printf.printf
    "%r"
(* --- *)
let f log =
  log (format_of_string "%d") 1;
  log "%s" "a"
(* --- *)
let format = format_of_string "%d"
let () =
  print_string
    format
(* --- *)
let f (format : (_, _, _) format) =
  match format with
  | "%d" -> true
  | _ -> false
(* --- *)
let fail format = Printf.ksprintf failwith format
let f () =
  fail "%c"
    "a"
(* --- *)
let format = format_of_string "%d"
let a = Printf.sprintf format 1
let b () =
  Printf.printf format 1
