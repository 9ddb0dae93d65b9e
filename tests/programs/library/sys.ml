(* The constants of [Sys], and its clock. *)

let ints ns = List.iter (Printf.printf "%d ") ns; print_newline ()
let bools bs = List.iter (Printf.printf "%B ") bs; print_newline ()

let () =
  ints [ Sys.word_size; Sys.int_size; Sys.max_array_length; Sys.max_floatarray_length;
    Sys.max_string_length; Sys.opaque_identity 1 ];
  let start = Sys.time () in
  bools [ start >= 0.; Sys.time () >= start; Sys.big_endian; String.contains Sys.ocaml_version '.' ]
