(* An interpreter in nested modules, whose structures bind by patterns. *)
module Machine = struct
  module Registers = struct
    let (a, b) as both = (ref 0, ref 1)
    let { contents = first }, second = (ref "a", "b")
    let show () = Printf.printf "%s=%d %s=%d\n" first !a second !b
  end

  module Code = struct
    type t = Swap | Add | Repeat of int * t list
    open Registers
    let rec run = function
      | Swap -> let old = !a in a := !b; b := old
      | Add -> a := !a + !b
      | Repeat (0, _) -> ()
      | Repeat (n, body) -> run_all body; run (Repeat (n - 1, body))
    and run_all code = List.iter run code
  end

  let () = Registers.show ()
end

let () =
  Machine.Code.(run (Repeat (10, [ Add; Swap ])));
  fst Machine.Registers.both := 0;
  Machine.Registers.show ()
