(* The other members of the family, and formats as values. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let int n = Printf.printf "%d\n" n

let () =
  attempt (fun () -> Printf.ksprintf failwith "bad %d" 1);
  int (Printf.kprintf String.length "%s" "four");
  Printf.kfprintf (fun out -> output_char out '\n') stdout "%d" 5;
  Printf.kbprintf (fun b -> print_endline (Buffer.contents b)) (Buffer.create 1) "%c" 'k';
  Printf.ifprintf stdout "%d %a" 1 (fun _ _ -> print_string "never") 2;
  Printf.ibprintf (Buffer.create 1) "%d" 1;
  Printf.ikfprintf (fun _ -> print_endline "ignored") stdout "%s" "x";
  Printf.ikbprintf (fun b -> int (Buffer.length b)) (Buffer.create 1) "%s" "x";
  Printf.eprintf "to %s\n%!" "standard error";
  Printf.printf (format_of_string "%d" ^^ " %s\n") 1 "joined";
  print_endline (string_of_format ("%d" ^^ "%s"))
