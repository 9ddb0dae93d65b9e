(* Raising, catching and redeclaring exceptions. *)
exception E of int
let first () = raise (E 1)
exception E of int
exception Same = E
exception Not_found
let report f =
  print_endline
    (match f () with
     | 0 | (exception Exit) -> "nothing"
     | n when n > 0 -> string_of_int n
     | _ -> "negative"
     | exception E n -> "E " ^ string_of_int n
     | exception (Match_failure (_, line, column) | Assert_failure (_, line, column)) ->
       string_of_int line ^ ":" ^ string_of_int column
     | exception (Failure why | Invalid_argument why) -> why
     | exception Not_found -> "the second Not_found"
     | exception _ -> "another")
let () =
  List.iter report
    [ (fun () -> 0); (fun () -> raise Exit); (fun () -> 1); (fun () -> -1); first;
      (fun () -> raise (Same 2)); (fun () -> raise Stdlib.Not_found); (fun () -> raise Not_found);
      (fun () -> let [x] = [] in x); (fun () -> let _ = 1 and [x] = [] in x);
      (fun () -> (fun [x] y -> x) [] 1); (fun () -> match 1 with 2 -> 3); (fun () -> assert false);
      (fun () -> List.hd []); (fun () -> [| 1 |].(-1)); (fun () -> Char.code "a".[1]);
      (fun () -> Array.length (Array.make (-1) 0));
      (fun () -> let exception E of int in try raise (E 3) with Same _ -> 4);
      (fun () -> match 1 with n -> raise (E n) | exception E _ -> 5) ];
  print_endline "kept";
  failwith "the end"
