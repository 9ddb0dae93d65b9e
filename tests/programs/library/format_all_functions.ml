(* The functions that came before [formatter_out_functions]. *)
open Format

let () =
  let out, flush, newline, spaces = get_all_formatter_output_functions () in
  set_all_formatter_output_functions ~out ~flush ~spaces ~newline:(fun () -> out "$" 0 1; newline ());
  printf "@[<v 1>a@,b@]@.";
  let out, flush, newline, _ = pp_get_all_formatter_output_functions std_formatter () in
  pp_set_all_formatter_output_functions std_formatter ~out ~flush ~newline ~spaces:(out "____" 0);
  printf "@[<h>a@;<3 0>b@]@."
