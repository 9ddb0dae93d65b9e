(* Tabulation boxes. *)
open Format

let () =
  open_tbox ();
  List.iter (fun title -> set_tab (); print_string title) [ "name      "; "legs  "; "sound" ];
  List.iter (List.iter (fun cell -> print_tab (); print_string cell))
    [ [ "cat"; "4"; "miaow" ]; [ "caterpillars"; "16" ] ];
  print_tbreak 1 2;
  print_string "end";
  close_tbox ();
  print_newline ();
  let ppf = std_formatter in
  pp_open_tbox ppf ();
  fprintf ppf "ab%acd%aef" pp_set_tab () pp_set_tab ();
  fprintf ppf "%ax%ty@." pp_print_tab () (fun ppf -> pp_print_tbreak ppf 3 0);
  pp_close_tbox ppf ()
