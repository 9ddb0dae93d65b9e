(* Exceptions as text. *)

type t = exn
type raw_backtrace
type raw_backtrace_entry = private int
type raw_backtrace_slot
type backtrace_slot
type location

val backtrace_status : unit -> bool
val get_backtrace : unit -> string
val print : ('a -> 'b) -> 'a -> 'b
val print_backtrace : out_channel -> unit
val record_backtrace : bool -> unit
val register_printer : (exn -> string option) -> unit
val to_string : exn -> string
val to_string_default : exn -> string
val use_printers : exn -> string option
