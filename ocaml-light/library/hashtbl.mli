(* Mutable maps, by hashing. *)

type (!'a, !'b) t
type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;
}

val add : ('a, 'b) t -> 'a -> 'b -> unit
val add_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
val clear : ('a, 'b) t -> unit
val copy : ('a, 'b) t -> ('a, 'b) t
val create : ?random:bool -> int -> ('a, 'b) t
val filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit
val find : ('a, 'b) t -> 'a -> 'b
val find_all : ('a, 'b) t -> 'a -> 'b list
val find_opt : ('a, 'b) t -> 'a -> 'b option
val fold : ('a -> 'b -> 'c -> 'c) -> ('a, 'b) t -> 'c -> 'c
val hash : 'a -> int
val hash_param : int -> int -> 'a -> int
val iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit
val length : ('a, 'b) t -> int
val mem : ('a, 'b) t -> 'a -> bool
val of_seq : ('a * 'b) Seq.t -> ('a, 'b) t
val rebuild : ?random:bool -> ('a, 'b) t -> ('a, 'b) t
val remove : ('a, 'b) t -> 'a -> unit
val replace : ('a, 'b) t -> 'a -> 'b -> unit
val replace_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
val reset : ('a, 'b) t -> unit
val seeded_hash : int -> 'a -> int
val seeded_hash_param : int -> int -> int -> 'a -> int
val stats : ('a, 'b) t -> statistics
val to_seq : ('a, 'b) t -> ('a * 'b) Seq.t
val to_seq_keys : ('a, 'b) t -> 'a Seq.t
val to_seq_values : ('a, 'b) t -> 'b Seq.t
