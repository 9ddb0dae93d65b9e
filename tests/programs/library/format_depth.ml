(* Boxes beyond the greatest depth become an ellipsis, and those too far right move left. *)
open Format

let rec nest ppf n = if n > 0 then fprintf ppf "@[(%d %b %a)@]" n (pp_over_max_boxes ppf ()) nest (n - 1)

let () =
  printf "%d %s@." (get_max_boxes ()) (get_ellipsis_text ());
  set_max_boxes 4;
  set_ellipsis_text "...";
  printf "%a %b@." nest 5 (over_max_boxes ());
  pp_set_max_boxes std_formatter 1;
  pp_set_ellipsis_text std_formatter "etc";
  printf "%d %s@." (pp_get_max_boxes std_formatter ()) (pp_get_ellipsis_text std_formatter ());
  set_max_boxes 100;
  set_margin 30;
  set_max_indent 15;
  printf "%d %d@.%a@." (get_margin ()) (get_max_indent ()) nest 5
