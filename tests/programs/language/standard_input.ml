(* Reads numbers until the input ends. *)
let name = read_line ()
let rec total sum = match read_int () with n -> total (sum + n) | exception Failure _ -> total sum | exception End_of_file -> sum
let () = print_endline (name ^ ": " ^ string_of_int (total 0))
