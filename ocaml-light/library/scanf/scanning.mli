(* Scanf.Scanning: the sources that Scanf reads. *)

type in_channel
type scanbuf = in_channel
type file_name = string

val beginning_of_input : in_channel -> bool
val close_in : in_channel -> unit
val end_of_input : in_channel -> bool
val from_channel : Stdlib.in_channel -> in_channel
val from_function : (unit -> char) -> in_channel
val from_string : string -> in_channel
val name_of_input : in_channel -> string
val stdib : in_channel
val stdin : in_channel
