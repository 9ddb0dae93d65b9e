(* Extending a module of the library under its own name. *)
module List = struct
  include List
  let sum = fold_left ( + ) 0
  let hd = function [] -> failwith "no head here" | items -> hd items
  let rec pairs = function a :: (b :: _ as rest) -> (a, b) :: pairs rest | _ -> []
end

module String = struct
  include String
  let reverse text = init (length text) (fun i -> text.[length text - 1 - i])
end

let () =
  Printf.printf "%d %d %s\n" (List.sum (List.map (fun (a, b) -> a * b) (List.pairs [ 1; 2; 3 ]))) (List.hd [ 4 ]) (String.reverse (String.trim " abc "));
  List.iter (fun hd -> try hd [] with Failure why -> print_endline why) [ List.hd; Stdlib.List.hd ]
