(* A local module sees the function's arguments, and is made anew at each call. *)
module Modular (N : sig val modulus : int end) = struct
  let ( * ) a b = a * b mod N.modulus
  let rec power base = function 0 -> 1 | n -> base * power base (n - 1)
end

let passes_fermat n =
  let module M = Modular (struct let modulus = n end) in
  M.power 2 (n - 1) = 1

let counter step =
  let module State = struct
    type t = { mutable total : int }
    let it = { total = 0 }
  end in
  fun () -> State.(it.total <- it.total + step; it.total)

let distinct (type a) (compare : a -> a -> int) items =
  let module S = Set.Make (struct type t = a let compare = compare end) in
  S.elements (S.of_list items)

let rec depth n = let module Here = struct let n = n end in if n = 0 then 0 else let below = depth (n - 1) in below + Here.n

let () =
  List.iter (Printf.printf "%d ") (List.filter passes_fermat [ 7; 9; 11; 15; 341 ]);
  let ones = counter 1 and tens = counter 10 in
  List.iter (fun next -> Printf.printf "%d " (next ())) [ ones; tens; ones; tens ];
  List.iter print_string (distinct (Fun.flip compare) [ "a"; "c"; "a"; "b" ]);
  Printf.printf " %d\n" (depth 4)
