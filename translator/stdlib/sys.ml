(* The system, as 64-bit OCaml on Unix describes it. *)

let word_size = 64
let int_size = 63
let big_endian = false
let max_array_length = (1 lsl 54) - 1
let max_floatarray_length = max_array_length
let max_string_length = (1 lsl 57) - 9
let ocaml_version = "4.13.1"
let os_type = "Unix"
let unix = true
let win32 = false
let argv = [| "funcons" |]
let interactive = ref false
let opaque_identity x = x

(* What [at_exit] was given. A program that names it or [Format] calls [_finish] when it ends. *)

let _farewells = ref []

let rec _finish () =
  match !_farewells with
  | farewell :: rest -> _farewells := rest; farewell (); _finish ()
  | [] -> ()
