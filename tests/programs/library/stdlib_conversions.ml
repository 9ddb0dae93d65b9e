(* Conversions between Booleans, characters, numbers and strings. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let int n = Printf.printf "%d\n" n
let bool b = Printf.printf "%B\n" b
let bools bs = List.iter (Printf.printf "%B ") bs; print_newline ()
let strs ss = List.iter (Printf.printf "%S ") ss; print_newline ()

let () =
  strs (List.map string_of_float [ 1.; -0.; 0.1; 1e11; 1e12; 1e-5; 1. /. 3.; 1e100; infinity;
    neg_infinity; nan ]);
  strs [ string_of_int min_int; string_of_bool true; string_of_bool false; "a" ^ "" ^ "b" ];
  bools [ bool_of_string "true"; bool_of_string "false"; bool_of_string_opt "True" = None ];
  attempt (fun () -> bool (bool_of_string "yes"));
  int (int_of_char (char_of_int 200));
  attempt (fun () -> print_char (char_of_int 256))
