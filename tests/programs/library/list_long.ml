let int n = print_endline (string_of_int n)

let l = List.init 3_000 (fun i -> i * 7919 mod 100_003)
let () = int (List.length (List.filter (fun x -> x land 1 = 0) l))
let () = int (List.fold_left (fun t x -> (t * 31 + x) mod 1_000_003) 0 (List.sort compare l))
let () = int (List.length (List.concat_map (fun x -> [x; x]) l))
