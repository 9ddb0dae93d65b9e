(* A later definition hides an included one, but does not change what used it. *)
module Base = struct
  type level = Low | High
  exception Refused of level
  let calls = ref 0
  let name () = "base"
  let greet () = incr calls; "I am " ^ name ()
  module Limits = struct let most = 1 end
end

module Derived = struct
  let name () = "too early"
  include Base
  let name () = "derived from " ^ name ()
  module Limits = struct include Limits let least = -most end
  let refuse () = raise (Refused High)
end

include struct let top = Derived.Limits.(most - least) end

let () =
  List.iter (fun f -> print_endline (f ())) [ Derived.name; Derived.greet; Base.greet ];
  Printf.printf "%d %d %b\n" !Base.calls top (Derived.Low = Base.Low);
  try Derived.refuse () with Base.Refused Derived.High -> print_endline "the same exception"
