(* Arrays of floats alone. *)

open Float.Array

let show (items : floatarray) = iter (Printf.printf "%g ") items; print_newline ()
let attempt action = try ignore (action ()) with Invalid_argument reason -> print_endline reason

let () =
  let items = concat [ init 3 float; make 2 0.5; of_list [ 9.; -1. ] ] in
  set items 0 (get items 1 +. unsafe_get items 2);
  unsafe_set items 1 7.;
  show items;
  List.iter (fun sort -> let own = copy items in sort compare own; show own) [ sort; stable_sort; fast_sort ];
  fill items 3 2 4.;
  blit items 0 items 1 2;
  show (append (sub items 0 5) (of_seq (to_seq (map sqrt (make 1 16.)))));
  show (map2 ( *. ) items (mapi (fun index _ -> float index) (create (length items))));
  iteri (Printf.printf "%d:%g ") (map_from_array float (map_to_array truncate items));
  iter2 (Printf.printf "%g/%g ") (make 1 1.) (make 1 2.);
  Seq.iter (fun (index, x) -> Printf.printf "%d=%g " index x) (to_seqi (make 2 3.));
  Printf.printf "%g %b\n" (fold_left ( -. ) 0. items) (fold_right List.cons items [] = to_list items);
  Printf.printf "%b %b\n" (for_all (( < ) 0.) items) (exists (( < ) 8.) items);
  Printf.printf "%b %b\n" (mem nan (make 1 nan)) (mem_ieee nan (make 1 nan))

let () =
  let two = make 2 0. and three = make 3 0. in
  attempt (fun () -> make (-1) 0.);
  attempt (fun () -> init (-1) float);
  attempt (fun () -> get two 2);
  attempt (fun () -> sub two 1 2);
  attempt (fun () -> fill two 1 2 0.);
  attempt (fun () -> blit three 0 two 0 3);
  attempt (fun () -> iter2 (fun _ _ -> ()) two three);
  attempt (fun () -> map2 ( +. ) two three)
