let hash x = print_endline (string_of_int (Hashtbl.hash x))

type t = A | B of int | C | D of int * int | E of (int * int) | F of { z : int; y : string } | G of t list | H of unit
type point = { px : float; mutable ay : float }
type person = { name : string; mutable age : int; friend : int ref }
let () = hash (1, "a", 2.); hash []; hash [1; 2]; hash ['a'; 'b']; hash (List.init 30 succ); hash [[1]; []; [2; 3]]
let () = hash [||]; hash [|1; 2|]; hash (Array.make 200 [1]); hash [|1.; 2.|]; hash (Array.init 20 float, 1); hash (ref 1.)
let () = hash None; hash (Some 1); hash (Some (1, 2)); hash (Some ()); hash (Ok 1); hash (Error 1); hash (Either.Right 1)
let () = List.iter hash [A; B 1; C; D (1, 2); E (1, 2); F { z = 1; y = "y" }; G [A; G [C]]; H ()]
let () = hash { px = 1.; ay = 2. }; hash { name = "n"; age = 3; friend = ref 4 }
let () = hash `A; hash `Something_long; hash (`B 1); hash (`C (1, 2))
