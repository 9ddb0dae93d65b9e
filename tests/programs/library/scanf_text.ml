open Scanf

let sprintf = Printf.sprintf

(* Shows the outcome of scanning each text, and what is left of it. *)
let each format show texts =
  let scan text =
    let source = Scanning.from_string text in
    let outcome = try bscanf source format show with error -> Printexc.to_string error in
    bscanf source "%[\000-\255]" (Printf.printf "%s on %S: %s, leaving %S\n" (string_of_format format) text outcome)
  in
  List.iter scan texts

let () =
  let show = sprintf "%S" in
  each "%3S" show [ {|"a"|}; {|"ab"|}; {|"\065bc"|} ];
  each "%S" show
    [ {|"\256"|}; {|"\12x"|}; {|"\x4|}; {|"\q"|}; "\"a\\\n   b\""; "\"a\\\r\n b\""; "\"a\\\rb\"" ];
  each "%.2s" show [ "abc" ];
  each "%2s@," show [ "a,b"; "ab,c" ];
  each "%s@%%" show [ "a b%c" ];
  each "%s@@" show [ "a b@c" ];
  each "%s@[<x>" show [ "a b[<x>c" ];
  each "%s@" show [ "a @" ];
  each ("%s" ^^ "@:") show [ "a b:c" ];
  each "%[a-z]@[" show [ "ab@[c"; "ab[" ];
  each "%[%%%@a-c-]" show [ "%@b-d" ];
  each "%2[^]]@]" show [ "a]b"; "abc]" ];
  each "%C" (sprintf "%C") [ "'''"; {|'\x41'|}; {|'\300'|}; "'ab"; {|'\n|} ];
  each "%5c%_0c%0c" (sprintf "%C %C") [ "abc"; "a" ];
  each "%2B" string_of_bool [ "falsely"; "tru e" ];
  each "@ @\n%@" "matched" [ "@  @\r\n@"; "@x" ];
  each "%_s%l %l%_d%_c%_0c %n%N%L" (sprintf "%d %d %d %d %d") [ "a\n\n12x y" ]

let () =
  let show text = try sprintf "%S" (unescaped text) with Scan_failure reason -> reason in
  List.iter (fun text -> print_endline (show text))
    [ ""; {|a\tb\\\"\065\x42|}; String.escaped "\000\255\n"; {|a"b|}; {|a\|}; {|\z|} ]
