(* The clock, and constants that describe the system. *)

val argv : string array
val big_endian : bool
val int_size : int
val interactive : bool ref
val max_array_length : int
val max_floatarray_length : int
val max_string_length : int
val ocaml_version : string
val opaque_identity : 'a -> 'a
val os_type : string
val time : unit -> float
val unix : bool
val win32 : bool
val word_size : int
