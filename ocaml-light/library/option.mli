(* A value that may be absent. *)

type 'a t = 'a option = None | Some of 'a

val bind : 'a option -> ('a -> 'b option) -> 'b option
val compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int
val equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool
val fold : none:'a -> some:('b -> 'a) -> 'b option -> 'a
val get : 'a option -> 'a
val is_none : 'a option -> bool
val is_some : 'a option -> bool
val iter : ('a -> unit) -> 'a option -> unit
val join : 'a option option -> 'a option
val map : ('a -> 'b) -> 'a option -> 'b option
val none : 'a option
val some : 'a -> 'a option
val to_list : 'a option -> 'a list
val to_result : none:'e -> 'a option -> ('a, 'e) result
val to_seq : 'a option -> 'a Seq.t
val value : 'a option -> default:'a -> 'a
