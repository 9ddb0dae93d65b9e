(* A string is a sequence of bytes, whatever text they encode. *)
let word = "naïve €"
let () =
  print_int (String.length word);
  print_int (Char.code word.[2]);
  print_char word.[2];
  print_char word.[3];
  print_string ("\195" ^ "\169");
  print_string (string_of_bool ("é" = "\195\169" && "z" < "é" && "a\000" > "a"));
  print_string (match "\255\254" with "\255" -> "short" | "\255\254" -> "both" | _ -> "none");
  print_newline ()
