(* Text that grows at its end. *)

type t

val add_buffer : t -> t -> unit
val add_bytes : t -> bytes -> unit
val add_channel : t -> in_channel -> int -> unit
val add_char : t -> char -> unit
val add_int8 : t -> int -> unit
val add_seq : t -> char Seq.t -> unit
val add_string : t -> string -> unit
val add_subbytes : t -> bytes -> int -> int -> unit
val add_substring : t -> string -> int -> int -> unit
val add_uint8 : t -> int -> unit
val blit : t -> int -> bytes -> int -> int -> unit
val clear : t -> unit
val contents : t -> string
val create : int -> t
val length : t -> int
val nth : t -> int -> char
val of_seq : char Seq.t -> t
val output_buffer : out_channel -> t -> unit
val reset : t -> unit
val sub : t -> int -> int -> string
val to_bytes : t -> bytes
val to_seq : t -> char Seq.t
val to_seqi : t -> (int * char) Seq.t
val truncate : t -> int -> unit
