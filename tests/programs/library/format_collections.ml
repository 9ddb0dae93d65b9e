(* The printers of lists, options and results, and breaks that add text. *)
open Format

let comma ppf () = fprintf ppf ",@ "
let trailing ppf = pp_print_custom_break ppf ~fits:("", 1, "") ~breaks:(",", -2, "")
let list ppf = fprintf ppf "@[<hv 2>[@ %a%t]@]" (fun ppf -> pp_print_list ~pp_sep:comma pp_print_int ppf)

let () =
  set_margin 20;
  List.iter (fun items -> list std_formatter items trailing; print_newline ()) [ []; [ 1; 2 ]; List.init 8 succ ];
  printf "@[<v>%a@]@." (pp_print_list pp_print_string) [ "a"; "b" ];
  printf "@[%a@]@." (pp_print_seq ~pp_sep:pp_print_space pp_print_char) (String.to_seq "abcdefghijkl");
  let dash ppf () = pp_print_char ppf '-' in
  List.iter
    (fun x -> printf "(%a) (%a)@." (pp_print_option pp_print_int) x (pp_print_option ~none:dash pp_print_int) x)
    [ Some 1; None ];
  List.iter (printf "%a@." (pp_print_result ~error:pp_print_string ~ok:pp_print_int)) [ Ok 2; Error "no" ];
  List.iter (printf "%a@." (pp_print_either ~left:pp_print_bool ~right:dash)) Either.[ Left true; Right () ]
