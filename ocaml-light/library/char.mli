(* Single bytes of text. *)

type t = char

val chr : int -> char
val code : char -> int
val compare : t -> t -> int
val equal : t -> t -> bool
val escaped : char -> string
val lowercase : char -> char
val lowercase_ascii : char -> char
val unsafe_chr : int -> char
val uppercase : char -> char
val uppercase_ascii : char -> char
