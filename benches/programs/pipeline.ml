(* Higher-order library calls, partial application and hash tables. *)
let compose f g x = g (f x)
let scale k x = k * x mod 10007

let histogram values =
  let table = Hashtbl.create 64 in
  List.iter (fun v -> Hashtbl.replace table v (1 + (match Hashtbl.find_opt table v with Some n -> n | None -> 0))) values;
  Hashtbl.fold (fun value count best -> max best (count * 10007 + value)) table 0

let round n =
  let values =
    List.init 3000 (fun i -> i + n)
    |> List.map (compose (scale 31) succ)
    |> List.filter (fun x -> x mod 3 <> 0)
    |> List.concat_map (fun x -> [ x; x / 2 ])
  in
  let small, large = List.partition (fun x -> x < 5000) values in
  let pairs = List.mapi (fun i x -> (x, i)) small in
  List.fold_left ( + ) 0 (List.rev_map fst pairs)
  + Array.fold_left max 0 (Array.map (scale n) (Array.of_list large))
  + histogram values

let () = print_int (List.fold_left (fun sum n -> (sum + round n) mod 1000003) 0 (List.init 300 succ)); print_newline ()
