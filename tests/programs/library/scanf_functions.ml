(* Readers, handlers, sources, and formats that are read. *)

open Scanf

let sprintf = Printf.sprintf
let show scan = print_endline (try scan () with error -> Printexc.to_string error)
let number source = bscanf source " %d" Fun.id
let pair source = bscanf source "(%r,%r)" number number ( + )
let handle source error = bscanf source "%s" (sprintf "%s before %S" (Printexc.to_string error))

let () =
  show (fun () -> sscanf "(1, 2) 3 4 x" "%r%_r%r %s" pair number number (sprintf "%d %d %s"));
  show (fun () -> sscanf "a(1;" "a%r" pair string_of_int);
  show (fun () -> sscanf "a" "a%r" (fun _ -> invalid_arg "own") Fun.id);
  show (fun () -> sscanf "a" "%r" (fun _ -> raise Exit) Fun.id);
  List.iter (fun text -> show (fun () -> ksscanf text handle "%d" string_of_int))
    [ "1"; "x"; ""; "99999999999999999999z" ];
  show (fun () -> kscanf (Scanning.from_string "1") handle "%d" (fun _ -> failwith "receiver"))

let () =
  let formats = [ {|"%x"ff|}; {|"%s"ff|}; {|"%y"|}; "x" ] in
  let each scan = List.iter (fun text -> show (fun () -> scan text)) formats in
  each (fun text -> sscanf text "%{n = %d%}" string_of_format);
  each (fun text -> sscanf text "%(%d%)" (fun format -> sprintf "%s %d" (string_of_format format)));
  each (fun text -> sscanf text "%_(%d%)%!" string_of_int);
  each (fun text -> sscanf_format text "n = %d" (fun format -> sprintf format 255));
  show (fun () -> sscanf {|"<%r>"<7>|} "%_(%r%)" number string_of_int);
  show (fun () -> bscanf_format (Scanning.from_string {|"%5.1f"|}) "%g" (fun format -> sprintf format 2.))

let () =
  List.iter (fun text -> show (fun () -> sprintf (format_from_string text "%d%d") 4 2))
    [ "%*d"; "%x, %o"; "%d"; "%5"; "%5-d"; "%*c"; "%_*d"; "%_a"; "%(%d"; "%(%}"; "%[%a]"; "%1000000000000000000d" ]

let () =
  let text = Scanning.from_string "ab" in
  let at_start = Scanning.beginning_of_input text in
  bscanf text "%0c" ignore;
  Printf.printf "%b %b\n" at_start (Scanning.beginning_of_input text);
  Scanning.close_in text;
  List.iter (fun source -> print_endline (Scanning.name_of_input source))
    Scanning.[ text; stdib; from_function (fun () -> 'a'); from_channel Stdlib.stdin ];
  show (fun () -> fscanf stdin "%d " string_of_int);
  show (fun () -> kfscanf stdin handle "%d" string_of_int)
