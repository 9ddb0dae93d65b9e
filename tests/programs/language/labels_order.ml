(* Arguments are evaluated from the last parameter to the first, however they are written. *)
let say text value = print_string text; value
let f ~a ~b c ?(d = 0) ~e () = Printf.printf " -> %d %d %d %d %d\n" a b c d e

let () =
  f ~a:(say "a" 1) ~b:(say "b" 2) (say "c" 3) ~d:(say "d" 4) ~e:(say "e" 5) (say "u" ());
  f ~e:(say "e" 5) (say "c" 3) (say "u" ()) ~b:(say "b" 2) ?d:(say "d" None) ~a:(say "a" 1);
  (say "f" f) ~b:(say "b" 2) ~a:(say "a" 1) ~e:(say "e" 5) (say "c" 3) ()
