(* Opening a module again brings it to the front, until that scope ends. *)

module A = struct let name = "A" end
module B = struct let name = "B" end

open A
open B

module Inner = struct
  open A
  let first = name
  open B
  open A
  let second = name
end

let () = print_endline (Inner.first ^ Inner.second ^ name ^ A.(name) ^ name)
