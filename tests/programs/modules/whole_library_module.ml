(* Even the module that is always open can be included. *)

module Prelude = struct
  include Stdlib

  let double n = n + n
end

let () = Prelude.(print_int (double (succ 20)); print_newline ())
