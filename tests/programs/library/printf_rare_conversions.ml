(* Conversions and sizes that programs seldom use. *)

let () = Printf.printf "%n %l %N %L <%.-4s>\n" 4 5 6 7 "ab"
let () = Scanf.sscanf "0x1.8p1" "%h" print_float
let () = print_newline ()

open Printf

let attempt f = try f () with error -> print_endline (Printexc.to_string error)

(* Sizes that mean nothing are dropped, and their stars take no argument. *)
let () =
  printf "%8n|%#l|%*N|%L\n" (-1) 1234567 2 3;
  printf "%5c|%0c|%*C|%.*c|%3%|%*!%5@\n" 'a' 'b' 'c' 'd';
  printf "%.4s|%-.4s|%0.4s|%6.*s|%.*S|%.-6B|%6.-2s|\n" "a" "b" "c" "d" (-5) "e" true "f";
  printf "%.-4d|%8.+4d|%8.-2f|%#d|%+#d|% #u\n" 3 3 3. 1234567 1234567 1234567;
  printf "@[<v %d>a@]@ @,@;<1 2>@.@@@%%@%d@\n" 1 2

(* What only Scanf understands raises once the text before it is written. *)
let () =
  attempt (fun () -> printf "a%db%[a-z]c%d" 1 "x" 2);
  attempt (fun () -> printf "a%db%_sc%d" 1 2);
  attempt (fun () -> print_string (sprintf "%t%_(%d%)" (fun () -> print_string "t"; "") 1));
  ifprintf stdout "%d%_s%[a]%(%c%)" 1 "" "%C" 'a'
