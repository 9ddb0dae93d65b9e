(* Formatters over channels, functions and symbolic buffers. *)
open Format

let sample ppf = fprintf ppf "@[<v 2>a@,@[<h>b@ c@]@]@."
let shout text start count = Stdlib.print_string (String.uppercase_ascii (String.sub text start count))
let dots count = Stdlib.print_string (String.make count '.')

let show = function
  | Output_string text -> text
  | Output_spaces count -> sprintf "spaces %d" count
  | Output_indent count -> sprintf "indent %d" count
  | Output_newline -> "newline"
  | Output_flush -> "flush"

let () =
  sample (formatter_of_out_channel stdout);
  sample (make_formatter shout (fun () -> print_endline "flushed"));
  let usual = get_formatter_out_functions () in
  sample (formatter_of_out_functions { usual with out_indent = dots });
  set_formatter_out_functions { usual with out_spaces = dots };
  sample std_formatter;
  set_formatter_output_functions shout (snd (get_formatter_output_functions ()));
  sample std_formatter;
  set_formatter_out_channel stdout;
  sample std_formatter;
  let items = make_symbolic_output_buffer () in
  let ppf = formatter_of_symbolic_output_buffer items in
  sample ppf;
  add_symbolic_output_item items (Output_string "extra");
  print_endline (String.concat ", " (List.map show (flush_symbolic_output_buffer items)));
  pp_set_formatter_output_functions ppf shout (snd (pp_get_formatter_output_functions ppf ()));
  pp_set_formatter_out_functions ppf { (pp_get_formatter_out_functions ppf ()) with out_spaces = dots };
  sample ppf;
  printf " %d@." (List.length (get_symbolic_output_buffer items));
  clear_symbolic_output_buffer items;
  pp_set_formatter_out_channel ppf stdout;
  sample ppf;
  printf "%d@." (List.length (get_symbolic_output_buffer items))
