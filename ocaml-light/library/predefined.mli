(* What OCaml has before any module. The checker knows the types up to option by position. *)

type int
type char
type string
type bytes
type float
type bool = false | true
type unit = ()
type exn = ..
type 'a array
type 'a list = [] | (::) of 'a * 'a list
type +'a lazy_t
type int32
type int64
type nativeint
type 'a option = None | Some of 'a
type floatarray
type extension_constructor

exception Not_found
exception Division_by_zero
exception End_of_file
exception Out_of_memory
exception Stack_overflow
exception Sys_blocked_io
exception Failure of string
exception Invalid_argument of string
exception Sys_error of string
exception Assert_failure of (string * int * int)
exception Match_failure of (string * int * int)
exception Undefined_recursive_module of (string * int * int)
