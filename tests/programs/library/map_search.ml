(* The ends of a map, searches by a monotone test, splitting, and sequences. *)
module M = Map.Make (Int)

let squares = M.of_seq (List.to_seq (List.init 12 (fun n -> 3 * (n * 5 mod 12), n * n)))
let pair (key, value) = Printf.printf "%d:%d " key value
let maybe = function Some binding -> pair binding | None -> print_string "none "
let line items = Seq.iter pair items; print_newline ()

let () =
  List.iter pair (M.bindings squares);
  print_newline ();
  List.iter
    (fun map ->
      List.iter
        (fun (find, find_opt) ->
          (try pair (find map) with Not_found -> print_string "Not_found ");
          maybe (find_opt map))
        [ M.min_binding, M.min_binding_opt; M.max_binding, M.max_binding_opt; M.choose, M.choose_opt;
          M.find_first (fun k -> k > 10), M.find_first_opt (fun k -> k > 40);
          M.find_last (fun k -> k < 10), M.find_last_opt (fun k -> k < 1) ];
      print_newline ())
    [ squares; M.empty ];
  List.iter
    (fun pivot ->
      let below, found, above = M.split pivot squares in
      Printf.printf "%d %d %d\n" (M.cardinal below) (Option.value found ~default:(-1)) (M.cardinal above);
      line (M.to_seq_from pivot squares))
    [ -1; 27; 28; 99 ];
  line (M.to_rev_seq squares);
  line (M.to_seq (M.add_seq (List.to_seq [ 0, 7; 1, 1; 1, 2 ]) (M.singleton 0 0)))
