(* A name that a signature hides does not shadow an outer one. *)
let secret = "outer secret"
exception Oops
type colour = Red | Green

module Vault : sig val reveal : unit -> string val fail : unit -> unit end = struct
  type colour = Green | Red
  exception Oops
  let secret = "inner secret"
  let reveal () = Printf.sprintf "%s %b" secret (Red < Green)
  let fail () = raise Oops
end

open Vault

let () = Printf.printf "%s %b, %s\n" secret (Red < Green) (reveal ())
let () = try fail () with Oops -> print_endline "ours" | e -> print_endline (Printexc.to_string e)

module Copy = struct
  let secret = "copy's secret"
  include Vault
end

module Narrow (X : sig val reveal : unit -> string end) = struct
  let secret = "functor's secret"
  include X
end

module N = Narrow (struct let secret = "argument's secret" let reveal () = secret end)

let () = List.iter print_endline [ Copy.secret; N.secret; N.reveal () ]
