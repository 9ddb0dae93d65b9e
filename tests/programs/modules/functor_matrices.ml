(* Matrices over a semiring are a semiring. *)
module type SEMIRING = sig
  type t
  val zero : t
  val one : t
  val ( + ) : t -> t -> t
  val ( * ) : t -> t -> t
end

module Square (R : SEMIRING) = struct
  type t = { a : R.t; b : R.t; c : R.t; d : R.t }
  let zero = R.{ a = zero; b = zero; c = zero; d = zero }
  let one = { zero with a = R.one; d = R.one }
  let ( + ) m n = R.{ a = m.a + n.a; b = m.b + n.b; c = m.c + n.c; d = m.d + n.d }

  let ( * ) m n =
    let open R in
    { a = (m.a * n.a) + (m.b * n.c); b = (m.a * n.b) + (m.b * n.d); c = (m.c * n.a) + (m.d * n.c); d = (m.c * n.b) + (m.d * n.d) }
end

module Power (R : SEMIRING) = struct
  let rec ( ** ) x n = if n = 0 then R.one else R.((if n mod 2 = 1 then x else one) * ((x * x) ** (n / 2)))
end

module Integers = struct type t = int let zero = 0 let one = 1 let ( + ) = ( + ) let ( * ) = ( * ) end
module Routes = struct type t = float let zero = infinity let one = 0. let ( + ) = min let ( * ) = ( +. ) end
module M = Square (Integers)
module N = Square (M)
module T = Square (Routes)

let fibonacci = { M.a = 1; b = 1; c = 1; d = 0 }
let () = let open Power (M) in print_int (fibonacci ** 50).b
let () = let module P = Power (N) in Printf.printf " %d" P.({ N.one with a = fibonacci } ** 10).a.b
let () = let open Power (T) in Printf.printf " %g\n" ({ T.a = 5.; b = 1.; c = 2.; d = 9. } ** 5).a
