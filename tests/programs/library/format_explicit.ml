(* The same commands on a formatter that is named. *)
let buffer = Buffer.create 16
let ppf = Format.formatter_of_buffer buffer

let () =
  let open Format in
  pp_set_margin ppf 20;
  pp_set_max_indent ppf 12;
  pp_open_vbox ppf 1;
  List.iter
    (fun start ->
      start ppf 2;
      pp_print_int ppf 1234567; pp_print_space ppf (); pp_print_float ppf 2.5e10;
      pp_print_break ppf 2 1; pp_print_bool ppf false; pp_print_char ppf '!';
      pp_close_box ppf ();
      pp_print_cut ppf ())
    [ pp_open_box; pp_open_hovbox; pp_open_hvbox; (fun ppf _ -> pp_open_hbox ppf ()) ];
  pp_print_as ppf 0 "<b>"; pp_print_bytes ppf (Bytes.make 3 '-');
  pp_force_newline ppf ();
  pp_print_if_newline ppf (); pp_print_string ppf "fresh";
  pp_print_newline ppf ();
  pp_print_text ppf "Text is filled to the margin,\nand keeps its own line ends.";
  pp_print_flush ppf ();
  Printf.printf "%s\n%d %d\n" (Buffer.contents buffer) (pp_get_margin ppf ()) (pp_get_max_indent ppf ())
