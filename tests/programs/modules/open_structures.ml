(* Opening a structure gives definitions that are not exported. *)
let count = ref 100

module Tickets = struct
  open struct
    let count = ref 0
    type kind = Odd | Even
    let kind () = if !count mod 2 = 0 then Even else Odd
  end
  let next () = incr count; (match kind () with Odd -> "odd " | Even -> "even ") ^ string_of_int !count
end

open Tickets
open (struct let shown = "shown" let count = ref 0 end : sig val shown : string end)

let () =
  print_endline (next ());
  print_endline (next ());
  Printf.printf "%s %d %d\n" shown !count (let open struct let double n = 2 * n end in double !count)
