(* The functions of [Filename] that have labels. *)

open Filename

let () =
  List.iter
    (fun path -> print_endline (Option.value (chop_suffix_opt ~suffix:".ml" path) ~default:"none"))
    [ "a.ml"; "a.mli"; ".ml" ];
  print_endline (quote_command "my tool" [ "a"; "it's" ]);
  print_endline (quote_command "sort" ~stdin:"in" ~stdout:"out" ~stderr:"out" []);
  print_endline (quote_command "sort" ~stderr:"errors" [ "-r" ])
