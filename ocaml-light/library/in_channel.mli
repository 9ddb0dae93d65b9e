(* Standard input, with an option in place of End_of_file. *)

type t = in_channel

(* Not in OCaml 4.13. *)
val fold_lines : ('acc -> string -> 'acc) -> 'acc -> t -> 'acc
val input_all : t -> string
val input_char : t -> char option
val input_line : t -> string option
val input_lines : t -> string list
val stdin : t
