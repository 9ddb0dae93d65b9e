(* Functions on truth values. *)

type t = bool = false | true

val compare : bool -> bool -> int
val equal : bool -> bool -> bool
val not : bool -> bool
val to_float : bool -> float
val to_int : bool -> int
val to_string : bool -> string
