(* Tags that are strings, with the functions that came before [stag]. *)
open Format

let sample () = printf "@[@{<b>bold@ @{<%s>both@}@}@ @{unclosed@]@." "i"

let () =
  sample ();
  set_tags true;
  sample ();
  let usual = get_formatter_tag_functions () in
  set_formatter_tag_functions { usual with mark_open_tag = sprintf "[%s:"; print_close_tag = printf "/%s" };
  sample ();
  set_mark_tags false;
  open_tag "t"; print_string "printed"; close_tag (); print_newline ();
  set_print_tags false;
  printf "%b %b@." (get_mark_tags ()) (get_print_tags ());
  let ppf = formatter_of_out_channel stdout in
  pp_set_tags ppf true;
  pp_set_print_tags ppf false;
  pp_set_formatter_tag_functions ppf { (pp_get_formatter_tag_functions ppf ()) with mark_close_tag = Fun.id };
  pp_open_tag ppf "u"; pp_print_string ppf "marked"; pp_close_tag ppf ();
  pp_set_mark_tags ppf false;
  fprintf ppf " %b %b@." (pp_get_mark_tags ppf ()) (pp_get_print_tags ppf ())
