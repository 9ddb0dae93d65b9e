let bytes = Bytes.of_string "one two\n"
let show b = Printf.printf "%S " (Bytes.to_string b)
let attempt f = try Printf.printf "%d " (f ()) with error -> print_endline (Printexc.to_string error)
let position found = Option.value found ~default:(-1)

let () =
  [-1; 0; 1; 7; 8; 9] |> List.iter (fun start ->
    attempt (fun () -> Bytes.index_from bytes start 'o');
    attempt (fun () -> position (Bytes.index_from_opt bytes start 'o'));
    attempt (fun () -> Bool.to_int (Bytes.contains_from bytes start 'o')));
  ['o'; 'z'] |> List.iter (fun c ->
    attempt (fun () -> position (Bytes.rindex_opt bytes c));
    attempt (fun () -> Bytes.rindex bytes c));
  List.iter show (Bytes.split_on_char ' ' bytes);
  show (Bytes.escaped bytes);
  show (Bytes.capitalize_ascii bytes);
  show (Bytes.uncapitalize_ascii (Bytes.of_string "AB"));
  show (Bytes.extend bytes (-1) (-2));
  show (Bytes.sub (Bytes.extend bytes 2 (-5)) 2 3);
  show (Bytes.sub (Bytes.extend bytes (-4) 3) 0 4);
  Seq.iter (fun (index, c) -> Printf.printf "%d%c" index c) (Bytes.to_seqi bytes)
