(* A segment tree over any monoid. *)
module type MONOID = sig type t val zero : t val ( + ) : t -> t -> t end

module Segments (M : MONOID) = struct
  type t = One of M.t | Two of M.t * int * t * t

  let total = function One x | Two (x, _, _, _) -> x

  let rec of_array items =
    let half = Array.length items / 2 in
    if half = 0 then One items.(0)
    else
      let left = of_array (Array.sub items 0 half) and right = of_array (Array.sub items half (Array.length items - half)) in
      Two (M.(total left + total right), half, left, right)

  let rec prefix count = function
    | _ when count <= 0 -> M.zero
    | One x -> x
    | Two (_, half, left, _) when count < half -> prefix count left
    | Two (_, half, left, right) -> M.( + ) (total left) (prefix (count - half) right)
end

module Both (A : MONOID) (B : MONOID) = struct
  type t = A.t * B.t
  let zero = (A.zero, B.zero)
  let ( + ) (a, b) (a', b') = (A.(a + a'), B.(b + b'))
end

module Greatest = struct type t = int let zero = min_int let ( + ) = max end
module Text = struct type t = string let zero = "" let ( + ) = ( ^ ) end
module S = Segments (Both (Greatest) (Text))

let () =
  let tree = S.of_array (Array.map (fun n -> (n, string_of_int n)) [| 3; 1; 4; 1; 5; 9; 2 |]) in
  for count = 1 to 7 do let most, text = S.prefix count tree in Printf.printf "%d %s\n" most text done
