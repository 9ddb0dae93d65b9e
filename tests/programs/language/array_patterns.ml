(* An array pattern fixes the length. *)
let describe = function
  | [||] -> "empty"
  | [| 0 |] -> "zero"
  | [| x |] | [| 0; x |] -> string_of_int x
  | [| a; _; b |] when a = b -> "sandwich"
  | _ -> "other"
let determinant [| [| a; b |]; [| c; d |] |] = a * d - b * c
let () =
  List.iter (fun a -> print_endline (describe a)) [[||]; [| 0 |]; [| 4 |]; [| 0; 5 |]; [| 1; 2; 1 |]; [| 1; 2 |]; Array.make 0 1];
  print_int (determinant [| [| 1; 2 |]; [| 3; 4 |] |]);
  let a = [| 1; 2 |] in
  match a with [| x; y |] -> a.(0) <- y; a.(1) <- x; print_int (10 * a.(0) + a.(1)) | _ -> ()
