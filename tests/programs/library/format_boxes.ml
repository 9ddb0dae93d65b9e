(* The five kinds of box, around the same words, in a wide and a narrow margin. *)
open Format

let words () =
  print_string "(first";
  List.iter (fun word -> print_space (); print_string word) [ "second"; "third"; "fourth" ];
  print_cut ();
  print_char ')'

let () =
  List.iter
    (fun margin ->
      set_margin margin;
      List.iter
        (fun start -> start 2; words (); close_box (); print_newline ())
        [ (fun _ -> open_hbox ()); open_vbox; open_hvbox; open_hovbox; open_box ])
    [ 40; 16 ];
  open_hvbox 1;
  print_int 42; print_break 3 2; print_float 1.; print_break 3 4; print_bool true;
  force_newline ();
  print_if_newline (); print_string "| ";
  print_as 1 "\206\187"; print_bytes (Bytes.of_string "x");
  print_if_newline (); print_string "never";
  print_flush ()
