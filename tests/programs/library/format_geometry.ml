(* The margin and the greatest indentation, set together. *)
open Format

let show () = let { margin; max_indent } = get_geometry () in printf "%d %d@." max_indent margin
let attempt set = (try set () with Invalid_argument reason -> print_endline reason); show ()

let () =
  List.iter attempt
    [ ignore;
      (fun () -> set_geometry ~margin:30 ~max_indent:25);
      (fun () -> set_geometry ~max_indent:1 ~margin:30);
      (fun () -> pp_set_geometry std_formatter ~max_indent:9 ~margin:9);
      (fun () -> safe_set_geometry ~max_indent:9 ~margin:9);
      (fun () -> pp_safe_set_geometry std_formatter ~max_indent:40 ~margin:50);
      (fun () -> update_geometry (fun old -> { old with max_indent = 45 }));
      (fun () -> pp_update_geometry std_formatter (fun old -> { old with margin = 20 }));
      (fun () -> set_margin max_int) ];
  printf "%b %b@." (check_geometry (pp_get_geometry std_formatter ())) (check_geometry { margin = 2; max_indent = 2 })
