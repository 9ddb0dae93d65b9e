(* What OCaml has added to its library since 4.13. *)

let refuses name call = try ignore (call ()); false with Invalid_argument message -> message = name
let untouched () = raise Exit
let small n = n < 3

let () =
  assert (List.is_empty [] && not (List.is_empty (List.singleton 1)));
  assert (List.take 1 [1; 2] = [1] && List.take 5 [1] = [1]);
  assert (List.drop 1 [1; 2] = [2] && List.drop 5 [1] = []);
  assert (refuses "List.take" (fun () -> List.take (-1) []));
  assert (refuses "List.drop" (fun () -> List.drop (-1) []));
  assert (List.take_while small [1; 2; 3; 1] = [1; 2] && List.drop_while small [1; 3; 1] = [3; 1]);
  assert (List.find_index (( = ) 5) [4; 5; 5] = Some 1 && List.find_index small [4] = None);
  assert (List.find_mapi (fun i n -> if small n then Some (i, n) else None) [4; 2; 1] = Some (1, 2))

let () =
  assert (Array.init_matrix 2 2 (fun i j -> 10 * i + j) = [| [|0; 1|]; [|10; 11|] |]);
  assert (refuses "Array.init_matrix" (fun () -> Array.init_matrix 0 (-1) ( + )));
  let items = [|5; 0; 0|] in
  Array.map_inplace succ items;
  Array.mapi_inplace ( + ) items;
  assert (items = [|6; 2; 3|]);
  assert (Array.find_index small items = Some 1 && Array.find_index small [||] = None)

let starts items expected = List.of_seq (Seq.take (List.length expected) items) = expected
let is items expected = List.of_seq items = expected

let () =
  let open Seq in
  let pair = List.to_seq [1; 2] in
  assert (starts (ints 5) [5; 6] && is (take 0 untouched) []);
  assert (refuses "Seq.take" (fun () -> take (-1) empty));
  assert (refuses "Seq.drop" (fun () -> drop (-1) empty));
  assert (refuses "Seq.init" (fun () -> init (-1) succ));
  assert (is (take_while small (ints 1)) [1; 2] && starts (drop_while small (ints 1)) [3]);
  assert (is (drop 1 pair) [2] && is (drop 3 pair) [] && starts (drop 1 untouched) []);
  assert (Option.map fst (uncons pair) = Some 1 && is_empty empty && length pair = 2);
  assert (starts (repeat 1) [1; 1] && starts (cycle pair) [1; 2; 1] && is (cycle empty) []);
  assert (starts (iterate (( * ) 2) 1) [1; 2; 4] && starts (iterate untouched ()) [()]);
  let count = ref 0 in
  assert (starts (forever (fun () -> incr count; !count)) [1; 2]);
  iteri (fun i n -> count := 100 * !count + 10 * i + n) pair;
  assert (!count = 20112);
  assert (is (init 2 succ) [1; 2] && is (mapi ( + ) pair) [1; 3] && is (scan ( + ) 0 pair) [0; 1; 3]);
  assert (is (zip pair (ints 7)) [1, 7; 2, 8] && is (map2 ( - ) (ints 0) pair) [-1; -1]);
  assert (find (Fun.negate small) (ints 0) = Some 3 && find small empty = None);
  assert (find_map (fun n -> if small n then None else Some (-n)) (ints 0) = Some (-3));
  assert (exists small (ints 0) && for_all small pair && not (for_all small (ints 0)))

let () =
  assert (Fun.compose succ abs (-2) = 3);
  assert (Scanf.sscanf_opt "1" "%d" succ = Some 2 && Scanf.sscanf_opt "x" "%d" succ = None);
  assert (Scanf.bscanf_opt (Scanf.Scanning.from_string "") "%d" succ = None)

let () = assert (Format.(asprintf "@[<v>%a@]" (pp_print_array pp_print_int)) [|1; 2|] = "1\n2")

(* The test supplies the lines "one", "two" and "three". *)
let () =
  assert (In_channel.(input_line stdin) = Some "one");
  assert (In_channel.input_lines stdin = ["two"; "three"]);
  assert (In_channel.fold_lines ( ^ ) "" stdin = "" && In_channel.input_line stdin = None);
  assert (In_channel.input_char stdin = None && Scanf.scanf_opt "%d" succ = None)
