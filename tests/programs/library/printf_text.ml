(* Strings, characters, Booleans and literal signs. *)

let () =
  Printf.printf "[%s] [%5s] [%-5s] [%2s] [%S] [%8S]\n" "a" "a" "a" "long" "q\"'\n\200" "a";
  Printf.printf "[%c] [%C] [%C] [%C] [%B] [%b] [%6B] [%-6b]\n" 'a' '\'' '"' '\n' true false true true;
  Printf.printf "[%.3s] [%.3s] [%05s] [%5c]\n" "a" "longer" "a" 'c';
  Printf.printf "100%% %@ @ @. @[a@]%, b%!\n";
  Printf.printf ""
