open Scanf
open Printf

let attempt scan =
  (try scan () with
   | Scan_failure reason -> print_string reason
   | End_of_file -> print_string "end of file");
  print_newline ()

let each texts scan = List.iter (fun text -> attempt (fun () -> scan text)) texts

let () =
  each ["12 34"; "-1   +2"; "1_000\n2"; "12"; "1 x"; " 1 2"; ""; "- 1"; "99999999999999999999 1"]
    (fun text -> sscanf text "%d %d" (printf "%d,%d"));
  each ["12345"; "-1234"; "1"] (fun text -> sscanf text "%2d%3d" (printf "%d,%d"));
  each ["0x1F"; "-0b11"; "0o17"; "012"; "0"; "7z"] (fun text -> sscanf text "%i" print_int);
  each ["ff 17 9"; "g"; "a 8"] (fun text -> sscanf text "%x %o %u" (printf "%d,%d,%d"));
  each ["1.5"; "-2"; "3.e2x"; ".25"; "1E-3"; "x"; ""] (fun text -> sscanf text "%f" print_float);
  each ["3.14159"; "12"] (fun text -> sscanf text "%.2f%s" (printf "%f,%S"));
  each ["true false"; "yes"; "trie"] (fun text -> sscanf text "%b %B" (printf "%b,%b"));
  each ["one two three"; "one"; ""] (fun text -> sscanf text "%s %2s%s" (printf "%S,%S,%S"));
  each ["a b:c d\ne"; "abc"] (fun text -> sscanf text "%s@:%s@\n%n" (printf "%S,%S,%d"));
  each ["ab-1]2 x\ny"; "?"] (fun text -> sscanf text "%[a-z-]%[]0-9] %[^\n]" (printf "%S,%S,%S"));
  each ["ab;1"; "ab,1"] (fun text -> sscanf text "%[a-z]@;%d" (printf "%S,%d"));
  each ["xy"; "x"] (fun text -> sscanf text "%c%0c%c" (printf "%C,%C,%C"));
  each [{|"a\n\"\065\x42" '\''|}; "a"; {|"a|}; {|"" 'a|}] (fun text -> sscanf text "%S %C" (printf "%S,%C"));
  each ["(1, 2) 5%"; "(1; 2)"; "(1,2)5% "] (fun text -> sscanf text "(%_d, %d) %d%%%!" (printf "%d,%d"));
  each ["1\r\n2"; "1 \n2"] (fun text -> sscanf text "%d\n%d" (printf "%d,%d"));
  each ["a@b"] (fun text -> sscanf text "%c@%c" (printf "%C,%C"));
  attempt (fun () -> sscanf "1" "%d" (fun _ -> print_string (try failwith "own" with Failure s -> s)))

let () =
  let source = Scanning.from_string "1 2 3 " in
  while not (Scanning.end_of_input source) do bscanf source "%d " print_int done;
  let digits = Scanning.from_function (fun () -> '7') in
  bscanf digits "%3d" (printf " %d\n")

let () = sscanf "x" "%d" print_int
