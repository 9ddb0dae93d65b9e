(* Structural comparison follows the declarations; physical equality does not look inside. *)
type t = Z of int | Y | X of int * int | A
type r = { late : int; early : int }
let int n = print_int n; print_char ' '
let truth b = print_string (string_of_bool b ^ " ")
let rec upto n tail = if n = 0 then tail else upto (n - 1) (n :: tail)
let () =
  List.iter int [compare Y A; compare A (Z 0); compare (Z 1) (X (0, 0)); compare (X (1, 2)) (X (1, 1))];
  List.iter int [compare { late = 1; early = 2 } { late = 2; early = 1 }; compare (Ok 1) (Error 1); compare None (Some 0)];
  List.iter int [compare [|2|] [|1; 1|]; compare [2] [1; 1]; compare "b" "ab"; compare `Zebra `B; compare (`A 1) `B];
  List.iter int [compare nan nan; compare nan 0.; compare (ref 1) (ref 2); compare true false; compare 'a' 'z'];
  print_newline ();
  List.iter truth [nan = nan; nan <> nan; [nan] < [1.]; (1, nan) < (2, nan); 0. = -0.; min "a" "b" = "a"; max [1] [] = [1]];
  let cell = ref 1 in
  List.iter truth [cell == cell; cell == ref 1; cell != ref 1; cell = ref 1; None == None; upto 500 [] = upto 500 []];
  (try truth (succ = pred) with Invalid_argument why -> print_string why);
  print_newline ()

let () =
  let grids = [[|[|1; 2|]; [|3|]|]; [|[|1; 2|]; [|4|]|]; [|[|1|]; [|9|]|]; [|[|1; 2|]|]] in
  let rows = [[|1, 0.5, "a"; 2, 0.5, "b"|]; [|1, 0.5, "a"; 2, 0.5, "a"|]; [|1, 1.5, ""; 0, nan, ""|]] in
  let table values = List.iter (fun a -> List.iter (fun b -> Printf.printf "%d%b " (compare a b) (a = b)) values) values in
  table grids;
  table rows
