(* The names that need no qualification. *)

exception Assert_failure = Assert_failure
exception Division_by_zero = Division_by_zero
exception End_of_file = End_of_file
exception Exit
exception Failure = Failure
exception Invalid_argument = Invalid_argument
exception Match_failure = Match_failure
exception Not_found = Not_found
exception Out_of_memory = Out_of_memory
exception Stack_overflow = Stack_overflow
exception Sys_error = Sys_error

type 'a ref = { mutable contents : 'a }
type ('a, 'b) result = Ok of 'a | Error of 'b
type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan
type in_channel
type out_channel
type open_flag
type ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) CamlinternalFormatBasics.format6
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

val ( ! ) : 'a ref -> 'a
val ( != ) : 'a -> 'a -> bool
val ( & ) : bool -> bool -> bool
val ( && ) : bool -> bool -> bool
val ( * ) : int -> int -> int
val ( ** ) : float -> float -> float
val ( *. ) : float -> float -> float
val ( + ) : int -> int -> int
val ( +. ) : float -> float -> float
val ( - ) : int -> int -> int
val ( -. ) : float -> float -> float
val ( / ) : int -> int -> int
val ( /. ) : float -> float -> float
val ( := ) : 'a ref -> 'a -> unit
val ( < ) : 'a -> 'a -> bool
val ( <= ) : 'a -> 'a -> bool
val ( <> ) : 'a -> 'a -> bool
val ( = ) : 'a -> 'a -> bool
val ( == ) : 'a -> 'a -> bool
val ( > ) : 'a -> 'a -> bool
val ( >= ) : 'a -> 'a -> bool
val ( @ ) : 'a list -> 'a list -> 'a list
val ( @@ ) : ('a -> 'b) -> 'a -> 'b
val ( ^ ) : string -> string -> string
val ( ^^ ) : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('f, 'b, 'c, 'e, 'g, 'h) format6 -> ('a, 'b, 'c, 'd, 'g, 'h) format6
val ( asr ) : int -> int -> int
val ( land ) : int -> int -> int
val ( lor ) : int -> int -> int
val ( lsl ) : int -> int -> int
val ( lsr ) : int -> int -> int
val ( lxor ) : int -> int -> int
val ( mod ) : int -> int -> int
val ( or ) : bool -> bool -> bool
val ( |> ) : 'a -> ('a -> 'b) -> 'b
val ( || ) : bool -> bool -> bool
val ( ~+ ) : int -> int
val ( ~+. ) : float -> float
val ( ~- ) : int -> int
val ( ~-. ) : float -> float
val __FILE__ : string
val __LINE__ : int
val __LOC__ : string
val __POS__ : string * int * int * int
val abs : int -> int
val abs_float : float -> float
val acos : float -> float
val acosh : float -> float
val asin : float -> float
val asinh : float -> float
val at_exit : (unit -> unit) -> unit
val atan : float -> float
val atan2 : float -> float -> float
val atanh : float -> float
val bool_of_string : string -> bool
val bool_of_string_opt : string -> bool option
val ceil : float -> float
val char_of_int : int -> char
val classify_float : float -> fpclass
val close_in : in_channel -> unit
val close_out : out_channel -> unit
val compare : 'a -> 'a -> int
val copysign : float -> float -> float
val cos : float -> float
val cosh : float -> float
val decr : int ref -> unit
val epsilon_float : float
val exit : int -> 'a
val exp : float -> float
val expm1 : float -> float
val failwith : string -> 'a
val float : int -> float
val float_of_int : int -> float
val float_of_string : string -> float
val float_of_string_opt : string -> float option
val floor : float -> float
val flush : out_channel -> unit
val flush_all : unit -> unit
val format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
val frexp : float -> float * int
val fst : 'a * 'b -> 'a
val hypot : float -> float -> float
val ignore : 'a -> unit
val incr : int ref -> unit
val infinity : float
val input_byte : in_channel -> int
val input_char : in_channel -> char
val input_line : in_channel -> string
val int_of_char : char -> int
val int_of_float : float -> int
val int_of_string : string -> int
val int_of_string_opt : string -> int option
val invalid_arg : string -> 'a
val ldexp : float -> int -> float
val lnot : int -> int
val log : float -> float
val log10 : float -> float
val log1p : float -> float
val max : 'a -> 'a -> 'a
val max_float : float
val max_int : int
val min : 'a -> 'a -> 'a
val min_float : float
val min_int : int
val mod_float : float -> float -> float
val modf : float -> float * float
val nan : float
val neg_infinity : float
val not : bool -> bool
val output : out_channel -> bytes -> int -> int -> unit
val output_byte : out_channel -> int -> unit
val output_bytes : out_channel -> bytes -> unit
val output_char : out_channel -> char -> unit
val output_string : out_channel -> string -> unit
val output_substring : out_channel -> string -> int -> int -> unit
val pred : int -> int
val prerr_bytes : bytes -> unit
val prerr_char : char -> unit
val prerr_endline : string -> unit
val prerr_float : float -> unit
val prerr_int : int -> unit
val prerr_newline : unit -> unit
val prerr_string : string -> unit
val print_bytes : bytes -> unit
val print_char : char -> unit
val print_endline : string -> unit
val print_float : float -> unit
val print_int : int -> unit
val print_newline : unit -> unit
val print_string : string -> unit
val raise : exn -> 'a
val raise_notrace : exn -> 'a
val read_float : unit -> float
val read_float_opt : unit -> float option
val read_int : unit -> int
val read_int_opt : unit -> int option
val read_line : unit -> string
val really_input : in_channel -> bytes -> int -> int -> unit
val really_input_string : in_channel -> int -> string
val ref : 'a -> 'a ref
val sin : float -> float
val sinh : float -> float
val snd : 'a * 'b -> 'b
val sqrt : float -> float
val stderr : out_channel
val stdin : in_channel
val stdout : out_channel
val string_of_bool : bool -> string
val string_of_float : float -> string
val string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string
val string_of_int : int -> string
val succ : int -> int
val tan : float -> float
val tanh : float -> float
val truncate : float -> int

(* Not in OCaml 4.13. *)
val array_append : 'a array -> 'a array -> 'a array
val array_get : 'a array -> int -> 'a
val array_length : 'a array -> int
val array_make : int -> 'a -> 'a array
val array_set : 'a array -> int -> 'a -> unit
val cons : 'a -> 'a list -> 'a list
val hd : 'a list -> 'a
val length : 'a list -> int
val rev : 'a list -> 'a list
val tl : 'a list -> 'a list
