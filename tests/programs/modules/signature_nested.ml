(* Signatures that hold module types, modules and functors. *)
module type TOOLKIT = sig
  module type NAMED = sig val name : string end
  module Default : NAMED
  module Greet (N : NAMED) : sig val greeting : string end
end

module English : TOOLKIT = struct
  module type NAMED = sig val name : string end
  module Greet (N : NAMED) = struct let word = "Hello, " let greeting = word ^ N.name end
  module Default = struct let name = "world" let word = "unseen" end
end

module Use (T : TOOLKIT) = struct
  module Loud : T.NAMED = struct let name = String.uppercase_ascii T.Default.name end
  include T.Greet (Loud)
end

let word = "own word"

open Use (English)
open English.Greet (English.Default)

let () = List.iter print_endline [ Loud.name; greeting; word ]
