(* Tags of the program's own, whose marks take no room. *)
open Format

type stag += Colour of int

let mark edge = function Colour n -> sprintf "%s%d%s" edge n edge | String_tag name -> edge ^ name | _ -> "?"

let () =
  set_tags true;
  open_stag (Colour 1); print_string "no mark by default"; close_stag (); print_newline ();
  set_margin 12;
  set_formatter_stag_functions { (get_formatter_stag_functions ()) with mark_open_stag = mark "(((" };
  printf "@[%aone@ two%a@ @{<long name>six@}@ ten@]@." pp_open_stag (Colour 2) pp_close_stag ();
  let ppf = std_formatter in
  let print_close_stag tag = pp_print_string ppf (mark ")" tag) in
  pp_set_formatter_stag_functions ppf { (pp_get_formatter_stag_functions ppf ()) with print_close_stag };
  printf "@{<a>@{<b>both left open@."
