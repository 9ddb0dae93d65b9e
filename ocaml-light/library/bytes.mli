(* Text that can be changed in place. *)

type t = bytes

val blit : bytes -> int -> bytes -> int -> int -> unit
val blit_string : string -> int -> bytes -> int -> int -> unit
val capitalize_ascii : bytes -> bytes
val cat : bytes -> bytes -> bytes
val compare : t -> t -> int
val concat : bytes -> bytes list -> bytes
val contains : bytes -> char -> bool
val contains_from : bytes -> int -> char -> bool
val copy : bytes -> bytes
val create : int -> bytes
val empty : bytes
val ends_with : suffix:bytes -> bytes -> bool
val equal : t -> t -> bool
val escaped : bytes -> bytes
val exists : (char -> bool) -> bytes -> bool
val extend : bytes -> int -> int -> bytes
val fill : bytes -> int -> int -> char -> unit
val fold_left : ('a -> char -> 'a) -> 'a -> bytes -> 'a
val fold_right : (char -> 'a -> 'a) -> bytes -> 'a -> 'a
val for_all : (char -> bool) -> bytes -> bool
val get : bytes -> int -> char
val get_uint8 : bytes -> int -> int
val index : bytes -> char -> int
val index_from : bytes -> int -> char -> int
val index_from_opt : bytes -> int -> char -> int option
val index_opt : bytes -> char -> int option
val init : int -> (int -> char) -> bytes
val iter : (char -> unit) -> bytes -> unit
val iteri : (int -> char -> unit) -> bytes -> unit
val length : bytes -> int
val lowercase_ascii : bytes -> bytes
val make : int -> char -> bytes
val map : (char -> char) -> bytes -> bytes
val mapi : (int -> char -> char) -> bytes -> bytes
val of_seq : char Seq.t -> t
val of_string : string -> bytes
val rindex : bytes -> char -> int
val rindex_from : bytes -> int -> char -> int
val rindex_from_opt : bytes -> int -> char -> int option
val rindex_opt : bytes -> char -> int option
val set : bytes -> int -> char -> unit
val set_uint8 : bytes -> int -> int -> unit
val split_on_char : char -> bytes -> bytes list
val starts_with : prefix:bytes -> bytes -> bool
val sub : bytes -> int -> int -> bytes
val sub_string : bytes -> int -> int -> string
val to_seq : t -> char Seq.t
val to_seqi : t -> (int * char) Seq.t
val to_string : bytes -> string
val trim : bytes -> bytes
val uncapitalize_ascii : bytes -> bytes
val unsafe_get : bytes -> int -> char
val unsafe_of_string : string -> bytes
val unsafe_set : bytes -> int -> char -> unit
val unsafe_to_string : bytes -> string
val uppercase_ascii : bytes -> bytes
