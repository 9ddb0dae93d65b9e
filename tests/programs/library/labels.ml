let int n = print_int n; print_char ' '
let bool b = print_string (string_of_bool b); print_char ' '
let see n = Printf.printf "<%d>" n; n

let () =
  int (Option.fold ~none:0 ~some:succ (Some 1));
  int (Option.fold (Some (see 1)) ~some:(see 2; succ) ~none:(see 3));
  List.iter int (List.map (Option.fold ~some:succ ~none:(-1)) [None; Some 1]);
  List.iter (fun o -> Option.to_result ~none:"no" o |> Result.fold ~ok:int ~error:print_string) [Some 1; None];
  print_newline ()

let pairs values test = List.iter (fun a -> List.iter (test a) values) values; print_newline ()

let () =
  let results = [Ok 1; Ok 2; Error "a"; Error "b"] in
  pairs results (fun a b -> bool (Result.equal ~ok:( = ) ~error:( = ) a b));
  pairs results (fun a b -> int (Result.compare ~ok:compare ~error:compare a b));
  let eithers = Either.[Left 1; Left 2; Right "a"; Right "b"] in
  pairs eithers (fun a b -> bool (Either.equal ~left:( = ) ~right:( = ) a b));
  pairs eithers (fun a b -> int (Either.compare ~left:compare ~right:compare a b));
  eithers |> List.iter (fun either ->
    Either.iter ~left:int ~right:print_string (Either.map ~left:succ ~right:(( ^ ) "x") either);
    int (Either.fold ~left:Fun.id ~right:String.length either);
    bool (Either.for_all ~left:(( = ) 1) ~right:(( = ) "b") either));
  let words = [""; "a"; "ab"; "b"] in
  pairs words (fun prefix text -> bool (String.starts_with ~prefix text));
  pairs words (fun suffix text -> bool (String.ends_with text ~suffix));
  pairs (List.map Bytes.of_string words) (fun part whole ->
    bool (Bytes.starts_with ~prefix:part whole); bool (Bytes.ends_with ~suffix:part whole))

let () =
  let finally () = print_string "finally " in
  int (Fun.protect ~finally (fun () -> see 1));
  (try Fun.protect ~finally (fun () -> raise Exit) with Exit -> print_string "exit ");
  try Fun.protect (fun () -> raise Exit) ~finally:(fun () -> raise Not_found)
  with Fun.Finally_raised Not_found -> print_endline "raised"
