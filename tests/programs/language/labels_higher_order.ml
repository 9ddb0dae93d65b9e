(* Labelled functions as arguments, in fields and in lists. *)
type 'a folder = { fold : 'b. init:'b -> f:(total:'b -> item:'a -> 'b) -> 'b }

let of_list items = { fold = (fun ~init ~f -> List.fold_left (fun total item -> f ~item ~total) init items) }
let both (combine : left:int -> right:int -> int) = (combine ~right:1 ~left:10, combine ~left:1 ~right:10)
let inferred combine = combine ~right:2 ~left:7

let () =
  let digits = of_list [ 1; 2; 3 ] in
  print_endline (digits.fold ~f:(fun ~total ~item -> total ^ string_of_int item) ~init:">");
  List.iter
    (fun combine -> let a, b = both combine in Printf.printf "%d %d\n" a b)
    [ (fun ~left ~right -> left - right); (fun ~left:_ ~right -> right) ];
  print_int (inferred (fun ~right ~left -> left / right))
