(* [In_channel] and [Out_channel], which OCaml 4.13 lacks. *)

let contents () = In_channel.with_open_bin "file" In_channel.input_all
let is_closed use = try ignore (use ()); false with Sys_error _ -> true

let () =
  let open Out_channel in
  with_open_text "file" (fun out ->
    set_binary_mode out true;
    output_char out 'a';
    output_byte out 98;
    flush out;
    assert (contents () = "ab");
    seek out 1L;
    assert (pos out = 1L && length out = 2L);
    seek out 2L;
    output_string out "\ncd";
    flush_all ();
    assert (contents () = "ab\ncd"));
  with_open_gen [ Open_append ] 0 "file" (fun out ->
    output_bytes out (Bytes.of_string "e");
    output out (Bytes.of_string "-f-") 1 1;
    output_substring out "-g-" 1 1);
  assert (contents () = "ab\ncdefg");
  let kept = ref stderr in
  (try with_open_bin "other" (fun out -> kept := out; raise Exit) with Exit -> ());
  assert (is_closed (fun () -> output_char !kept 'x'));
  close (open_bin "binary");
  close_noerr (open_text "text");
  close (open_gen [ Open_wronly; Open_creat ] 0o644 "general");
  assert (List.for_all Sys.file_exists [ "binary"; "text"; "general" ]);
  output_string stdout "written\n"

let () =
  let open In_channel in
  let source = open_text "file" and block = Bytes.make 3 '.' in
  set_binary_mode source true;
  assert (input_byte source = Some 97);
  assert (really_input_string source 2 = Some "b\n");
  assert (really_input source block 0 2 = Some ());
  assert (input source block 2 1 = 1);
  assert (Bytes.to_string block = "cde");
  assert (really_input_string source 3 = None);
  assert (input_byte source = None && really_input source block 0 1 = None);
  seek source 3L;
  assert (pos source = 3L && length source = 8L && input_char source = Some 'c');
  close source;
  assert (is_closed (fun () -> input_char source));
  assert (with_open_text "file" input_lines = [ "ab"; "cdefg" ]);
  assert (is_closed (fun () -> input_line (with_open_gen [ Open_rdonly ] 0 "file" Fun.id)));
  List.iter
    (fun source -> assert (input_line source = Some "ab"); close_noerr source)
    [ open_bin "file"; open_gen [ Open_rdonly ] 0 "file" ];
  print_endline "read"
