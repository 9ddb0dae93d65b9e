(* Formats as arguments. *)

open Printf

let () =
  printf "%{%d of %5s%}\n" "%x%S";
  printf "%{%*.*f %c %b %a %t %ld %Lx %nu %n %_d %%%}\n" "%d%d%g%C%B%a%t%lx%Li%nd%d";
  printf "%{%(%s%) %{%u%} %_(%e%) %_{%d%}%}\n" "%(%S%)%{%d%}%f";
  printf "<%(%d%s%)|%d>\n" "%#x and %S" 255 "q" 1;
  printf "<%(%d%d%)>\n" "%-*d" 4 1;
  printf "<%(%)%(%(%c%)%)>\n" "plain" "[%(%c%)]" "%C" 'z';
  print_endline (sprintf "%(%a%t%)" "%a, %t%!" (fun () -> string_of_int) 1 (fun () -> "t"))

let () =
  let row = format_of_string "%-4s" ^^ "|" ^^ "%3d" in
  print_endline (string_of_format row);
  printf (row ^^ "\n") "a" 1;
  List.iter (printf "%(%s%d%)\n" row "b") [ 2; 3 ]
