(* A full application may leave out all labels, unless the result is a type variable. *)
let divide ~top ~bottom = top / bottom
let pad ~width ?(fill = '.') text = String.make (width - String.length text) fill ^ text
let apply ~f x = f x

let () =
  Printf.printf "%d %s\n" (divide 12 4) (pad 5 "ab");
  let waiting = apply 1 2 in
  Printf.printf "%d\n" (waiting ~f:( - ))
