(* Numbers from a seeded generator. *)

val bits : unit -> int
val bool : unit -> bool
val float : float -> float
val full_int : int -> int
val init : int -> unit
val int : int -> int
val self_init : unit -> unit
