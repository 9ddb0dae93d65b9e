(* An optional parameter is dropped only when a later unlabelled argument is given. *)
let join ?(left = "(") ~items ?(right = ")") () = left ^ String.concat "," items ^ right
let scale x ?(by = 2) y = (x + y) * by
let make ?(start = 0) () ?(step = 1) () = start + step

let () =
  let with_items = join ~items:[ "a"; "b" ] and with_unit = join () and with_right = join ~right:"]" in
  List.iter print_endline
    [ with_items (); with_items ~left:"<" ~right:">" (); with_unit ~items:[ "c" ]; with_right ~left:"[" () ~items:[] ];
  let from_one = scale 1 and started = make () in
  List.iter (Printf.printf "%d ") [ from_one 2; from_one ~by:10 2; scale 1 2 ~by:5; started ~step:7 (); make () () ~start:3 ]
