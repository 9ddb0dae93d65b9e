(* Functors that take and give functors. *)
module type STEP = sig val name : string val step : int -> int end
module type TRANSFORM = functor (S : STEP) -> STEP

module Twice (S : STEP) = struct let name = "twice " ^ S.name let step n = S.step (S.step n) end
module Logged : TRANSFORM = functor (S : STEP) -> struct include S let step n = Printf.printf "%s(%d) " name n; step n end
module Compose (F : TRANSFORM) (G : TRANSFORM) (S : STEP) = F (G (S))
module Both_ways (F : functor (_ : STEP) -> sig val step : int -> int end) = struct
  module Up = F (struct let name = "up" let step = succ end)
  module Down = F (struct let name = "down" let step = pred end)
end

module Outside = Both_ways (Compose (Logged) (Twice))
module Inside = Both_ways (Compose (Compose (Twice) (Twice)) (Logged))
module Plain = Both_ways (functor (S : sig val step : int -> int end) -> S)

let () = List.iter (fun step -> Printf.printf "= %d\n" (step 10)) [ Outside.Up.step; Inside.Down.step; Plain.Up.step ]
