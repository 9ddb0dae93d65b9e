(* Mutable collections that give back the oldest item. *)

type !'a t
exception Empty

val add : 'a -> 'a t -> unit
val add_seq : 'a t -> 'a Seq.t -> unit
val clear : 'a t -> unit
val copy : 'a t -> 'a t
val create : unit -> 'a t
val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
val is_empty : 'a t -> bool
val iter : ('a -> unit) -> 'a t -> unit
val length : 'a t -> int
val of_seq : 'a Seq.t -> 'a t
val peek : 'a t -> 'a
val peek_opt : 'a t -> 'a option
val pop : 'a t -> 'a
val push : 'a -> 'a t -> unit
val take : 'a t -> 'a
val take_opt : 'a t -> 'a option
val to_seq : 'a t -> 'a Seq.t
val top : 'a t -> 'a
val transfer : 'a t -> 'a t -> unit
