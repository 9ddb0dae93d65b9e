(* Immutable text, as bytes. *)

type t = string

val blit : string -> int -> bytes -> int -> int -> unit
val capitalize : string -> string
val capitalize_ascii : string -> string
val cat : string -> string -> string
val compare : t -> t -> int
val concat : string -> string list -> string
val contains : string -> char -> bool
val contains_from : string -> int -> char -> bool
val copy : string -> string
val create : int -> bytes
val empty : string
val ends_with : suffix:string -> string -> bool
val equal : t -> t -> bool
val escaped : string -> string
val exists : (char -> bool) -> string -> bool
val fill : bytes -> int -> int -> char -> unit
val fold_left : ('a -> char -> 'a) -> 'a -> string -> 'a
val fold_right : (char -> 'a -> 'a) -> string -> 'a -> 'a
val for_all : (char -> bool) -> string -> bool
val get : string -> int -> char
val index : string -> char -> int
val index_from : string -> int -> char -> int
val index_from_opt : string -> int -> char -> int option
val index_opt : string -> char -> int option
val init : int -> (int -> char) -> string
val iter : (char -> unit) -> string -> unit
val iteri : (int -> char -> unit) -> string -> unit
val length : string -> int
val lowercase : string -> string
val lowercase_ascii : string -> string
val make : int -> char -> string
val map : (char -> char) -> string -> string
val mapi : (int -> char -> char) -> string -> string
val of_bytes : bytes -> string
val of_seq : char Seq.t -> t
val rcontains_from : string -> int -> char -> bool
val rindex : string -> char -> int
val rindex_from : string -> int -> char -> int
val rindex_from_opt : string -> int -> char -> int option
val rindex_opt : string -> char -> int option
val set : bytes -> int -> char -> unit
val split_on_char : char -> string -> string list
val starts_with : prefix:string -> string -> bool
val sub : string -> int -> int -> string
val to_bytes : string -> bytes
val to_seq : t -> char Seq.t
val to_seqi : t -> (int * char) Seq.t
val trim : string -> string
val uncapitalize : string -> string
val uncapitalize_ascii : string -> string
val unsafe_get : string -> int -> char
val uppercase : string -> string
val uppercase_ascii : string -> string
