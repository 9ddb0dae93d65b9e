let every = String.init 256 Char.chr
let show = Printf.printf "%S\n"

let () =
  show (String.uppercase every);
  show (String.lowercase every);
  show (String.capitalize "word" ^ String.uncapitalize "WORD" ^ String.copy "!");
  Printf.printf "%c%c%d\n" (Char.uppercase 'a') (Char.lowercase 'B') (Pervasives.compare 1 2);
  let text = String.create 3 in
  String.fill text 0 3 '-';
  String.set text 0 'a';
  text.[2] <- 'c';
  print_bytes text
