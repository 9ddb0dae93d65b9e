(* Formats that give strings or printers, or pass them on. *)
open Format

let pair ppf (a, b) = fprintf ppf "@[<v 1>(%d,@,%d)@]" a b
let log is_on format = if is_on then fprintf std_formatter format else ifprintf std_formatter format
let fail format = kasprintf failwith format

let () =
  print_endline (sprintf "@[<v>%a@,%t@]" (fun () -> string_of_int) 1 (fun () -> "two"));
  print_endline (asprintf "pair %a" pair (1, 2));
  ksprintf print_endline "%s@ %s" "a" "b";
  kprintf print_endline "@[%s@ %s@]" "a" "b";
  (try fail "bad %a" pair (3, 4) with Failure reason -> print_endline reason);
  let later = dprintf "%d@ %d" 5 6 in
  printf "@[<h>%t@] @[<v>%t@]@." later later;
  kdprintf (printf "@[<v>> %t@]@.") "%s@,%s" "c" "d";
  kfprintf (fun ppf -> fprintf ppf "!@.") std_formatter "%s" "done";
  ikfprintf (fun ppf -> fprintf ppf "skipped@.") std_formatter "%a" pair (0, 0);
  log false "%a@." pair (7, 8);
  log true "%a@." pair (9, 10);
  eprintf "to standard error@.";
  fprintf err_formatter "@?";
  fprintf str_formatter "@[<v>held@,";
  fprintf str_formatter "back";
  printf "%d@." (Buffer.length stdbuf);
  print_endline (flush_str_formatter ());
  let buffer = Buffer.create 1 in
  bprintf buffer "%a" pair (11, 12);
  print_endline (Buffer.contents buffer)
