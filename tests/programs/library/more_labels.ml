(* MoreLabels has the same tables, maps and sets, with labelled arguments. *)
module Plain = Map.Make (Int)
open MoreLabels
module M = Map.Make (Int)
module S = Set.Make (Int)

let () =
  let table = Hashtbl.create 4 in
  Hashtbl.add table ~data:"one" ~key:1;
  Hashtbl.replace ~key:2 ~data:"two" table;
  let map = Hashtbl.fold table ~init:M.empty ~f:(fun ~key ~data -> M.add ~data ~key) in
  M.iter (M.update map ~key:3 ~f:(fun _ -> Some "three")) ~f:(fun ~key ~data -> Printf.printf "%d=%s " key data);
  print_endline (Plain.find 2 map);
  print_int (S.fold (S.map ~f:succ (S.of_list [ 1; 2; 3 ])) ~init:0 ~f:( + ))
