(* The order in which functions meet the characters. *)

let int n = Printf.printf "%d\n" n
let str s = Printf.printf "%S\n" s
let bool b = Printf.printf "%B\n" b
let bools bs = List.iter (Printf.printf "%B ") bs; print_newline ()

let () =
  String.iter print_char "abc";
  String.iteri (Printf.printf "%d%c") "abc";
  str (String.map (fun c -> print_char c; Char.uppercase_ascii c) "abc");
  str (String.mapi (fun i c -> print_char c; Char.chr (Char.code c + i)) "abc");
  int (String.fold_left (fun n c -> print_char c; n + 1) 0 "abc");
  int (String.fold_right (fun c n -> print_char c; n + 1) "abc" 0);
  bool (String.exists (fun c -> print_char c; c = 'b') "abc");
  bool (String.for_all (fun c -> print_char c; c = 'a') "abc");
  bools [ String.exists (fun _ -> true) ""; String.for_all (fun _ -> false) "" ]
