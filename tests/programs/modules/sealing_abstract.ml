(* An abstract type keeps its invariant. *)
module type FRACTION = sig
  type t
  val ( // ) : int -> int -> t
  val ( + ) : t -> t -> t
  val to_string : t -> string
end

module Fraction : FRACTION = struct
  type t = { above : int; below : int }
  let rec gcd a b = if b = 0 then abs a else gcd b (a mod b)

  let ( // ) above below =
    if below = 0 then raise Division_by_zero;
    let common = gcd above below * compare below 0 in
    { above = above / common; below = below / common }

  let ( + ) a b = ((a.above * b.below) + (b.above * a.below)) // (a.below * b.below)
  let to_string = function { above; below = 1 } -> string_of_int above | f -> Printf.sprintf "%d/%d" f.above f.below
end

let () =
  List.iter (fun f -> print_endline (Fraction.to_string f)) Fraction.[ (1 // 2) + (1 // 3); 4 // -6; (1 // 2) + (1 // 2) ];
  Printf.printf "%b %d\n" Fraction.(2 // 4 = 1 // 2) (1 + 2)
