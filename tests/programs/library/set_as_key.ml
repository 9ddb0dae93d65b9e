(* Sets and maps hash as in OCaml, whatever constructors the program has of its own. *)
type shape = Root | Leaf | Stem of int | Fork of int

module S = Set.Make (Int)
module M = Map.Make (String)

let () =
  List.iter (Printf.printf "%d\n")
    Hashtbl.[ hash S.empty; hash (S.of_list [ 1; 2 ]); hash (M.singleton "a" 1); hash Leaf; hash (Fork 1) ]
