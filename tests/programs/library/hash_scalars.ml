let int n = print_endline (string_of_int n)
let hash x = print_endline (string_of_int (Hashtbl.hash x))

let () = List.iter hash [0; 1; -1; 1 lsl 31; 1 lsl 40; max_int; min_int]; hash 'a'; hash '\255'; hash true; hash ()
let () = List.iter hash [""; "a"; "ab"; "abc"; "abcd"; "abcde"; "\255\000 long enough"]
let () = List.iter hash [0.; -0.; 1.5; nan; infinity; -1e300]
let () = int (Hashtbl.seeded_hash 42 "a"); int (Hashtbl.hash_param 2 100 [1; 2; 3]); int (Hashtbl.seeded_hash_param 10 3 (-1) [1; 2; 3])
let () = int (Hashtbl.hash_param 0 0 1); int (Hashtbl.hash_param 1000 1000 (List.init 500 succ))
