(* Comparison, conjunction, lists, commas and assignment among each other. *)
let truth b = print_string (if b then "T" else "F")
let r = ref (0, 0) and flag = ref false
let () =
  List.iter truth [true || false && false; not true || true; 1 < 2 = true; 1 + 1 :: [] = [2]];
  List.iter truth [1 :: [2] @ 3 :: [] = [1; 2; 3]; "a" ^ "b" = "ab"; (true or false & false)];
  r := 1, 2;
  flag := 1 < 2 && 2 < 3;
  truth (!r = (1, 2) && !flag);
  truth ([1, 2; 3, 4] = [(1, 2); (3, 4)]);
  truth (succ 1 :: [] |> List.hd |> ( = ) 2);
  truth @@ not @@ false
