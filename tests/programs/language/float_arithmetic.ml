(* Floats, their special values, and floats as patterns. *)
let real x = print_float x; print_char ' '
let rec newton x guess =
  let next = (guess +. x /. guess) /. 2. in
  if abs_float (next -. guess) < 1e-12 then next else newton x next
let name = function 0. -> "zero" | 1.5 | -1.5 -> "one and a half" | x when x <> x -> "nan" | _ -> "other"
let () =
  List.iter real [newton 2. 1.; ceil 2.1 +. 0.5; floor (-0.5) /. 4.; ceil (-0.5); 1. /. -0.; float max_int];
  List.iter (fun x -> print_endline (name x)) [0.; -0.; -1.5; nan; infinity -. infinity; infinity]
