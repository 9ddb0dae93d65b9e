let int n = print_endline (string_of_int n)
let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()
let see n = print_string ("<" ^ string_of_int n ^ ">"); n

let () = int (Option.value (Some 1) ~default:2); int (Option.value None ~default:(-2)); int (Option.value ~default:3 None)
let () = int (Some 4 |> Option.value ~default:0); ints (List.map (Option.value ~default:0) [None; Some 1])
let () = let default = 7 in int (Option.value None ~default + Option.value ~default (Some 1))
let () = int (Option.value (Some (see 1)) ~default:(see 2)); int (Option.value ~default:(see 2) (Some (see 1)))
let () = int (Option.value None ~default:succ 1); let r = ref 5 in int (Option.value None ~default:!r)
let () = int (Result.value (Error "e") ~default:5); int (Ok 1 |> Result.value ~default:5)
