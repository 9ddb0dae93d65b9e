(* Modules, values and constructors that hide others of the same name. *)
module M = struct let x = 1 let get () = x let x = x + 10 end

module Outer = struct
  let old = M.x
  module M = struct let x = M.x * 2 end
  let newer = M.x
  module Apply (M : sig val x : int end) = struct let x = M.x + newer end
  module N = Apply (struct let x = 1000 end)
end

module Option = struct type t = None | Some of int * int let get = function None -> 0 | Some (a, b) -> a + b end
module Array = struct let get text index = text ^ string_of_int index end

let () =
  let x = 5 in
  List.iter (Printf.printf "%d ")
    [ M.get (); M.x; Outer.old; Outer.newer; Outer.N.x; Outer.(M.x); (let module M = struct let x = x end in M.x); M.(x) + x ];
  Printf.printf "%d %d %s\n" (Option.get (Some (1, 2))) (Stdlib.Option.get (Some 4)) "a".(7)
