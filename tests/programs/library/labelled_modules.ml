(* The modules with labels take their arguments in any order. *)

open StdLabels

let () =
  let squares = List.map [ 1; 2; 3 ] ~f:(fun n -> n * n) in
  let total = List.fold_left ~init:0 ~f:( + ) in
  List.iter2 squares (List.sort ~cmp:(Fun.flip compare) squares) ~f:(Printf.printf "%d/%d ");
  Printf.printf "%d %b\n" (total squares) (List.mem ~set:squares 4)

let () =
  let items = Array.init 5 ~f:succ in
  Array.blit ~len:2 ~dst:items ~dst_pos:3 ~src:items ~src_pos:0;
  Array.iter (Array.sub items ~len:4 ~pos:1) ~f:print_int;
  Printf.printf " %d\n" (Array.length (Array.make_matrix ~dimy:1 ~dimx:2 ()))

let () =
  let words = String.split_on_char "a,b,c" ~sep:',' in
  let bytes = Bytes.of_string (String.concat words ~sep:"--") in
  Bytes.fill bytes ~len:2 ~pos:1 '+';
  print_endline (Bytes.sub_string bytes ~len:5 ~pos:0);
  Float.ArrayLabels.(iter (init 3 ~f:float) ~f:print_float)
