(* When the bodies of structures and functors run. *)
let say = print_endline

module type ANY = sig end

module Pair (A : ANY) = struct
  let () = say "outer body"
  module With (B : ANY) = struct let () = say "inner body" end
end

module Curried (A : ANY) (B : ANY) = struct let () = say "curried body" end
module Unused (A : ANY) = struct let () = say "never" end

let () = say "defined"

module P = Pair (struct let () = say "argument" end)
module Q = P.With (struct ;; say "an expression" end)
module Half = Curried (struct let () = say "first" end)
module Whole = Half (struct let () = say "second" end)
module At_once = Curried (struct let () = say "left" end) (struct let () = say "right" end)
module Hidden : ANY = struct let unseen = say "hidden, but run" end
module Alias = Hidden
include Half (Alias)
