(* Several views of one structure, in other orders and at narrower types. *)
module Account = struct
  let balance = ref 0
  let deposit n = balance := !balance + n
  let read () = !balance
  let first (a, _) = a
  module Audit = struct let code = 7 let is_sound () = !balance >= 0 end
end

module Teller : sig val first : int * int -> int val deposit : int -> unit end = Account
module Inspector = (Account : sig module Audit : sig val is_sound : unit -> bool end val read : unit -> int end)

let code = 0

let () =
  Teller.deposit (Teller.first (5, 6));
  Account.deposit (-8);
  let open Inspector in
  let open Audit in
  Printf.printf "%d %b %d\n" (read ()) (is_sound ()) code
