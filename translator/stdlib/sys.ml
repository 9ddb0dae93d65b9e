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
let cygwin = false
let backend_type = Bytecode
let interactive = ref false
let opaque_identity x = x

let argv = Array.of_list (_arguments ())
let executable_name = List.hd (_arguments ())
let readdir path = Array.of_list (_entries path)

(* The environment is empty, and the machine has none of the parameters of OCaml's. *)

let getenv _ = raise Not_found
let getenv_opt _ = None
let runtime_variant () = ""
let runtime_parameters () = ""
let _warns = ref false
let enable_runtime_warnings is_wanted = _warns := is_wanted
let runtime_warnings_enabled () = !_warns

(* A behaviour is remembered, but no signal ever reaches the program. *)

let sigabrt = -1
let sigalrm = -2
let sigfpe = -3
let sighup = -4
let sigill = -5
let sigint = -6
let sigkill = -7
let sigpipe = -8
let sigquit = -9
let sigsegv = -10
let sigterm = -11
let sigusr1 = -12
let sigusr2 = -13
let sigchld = -14
let sigcont = -15
let sigstop = -16
let sigtstp = -17
let sigttin = -18
let sigttou = -19
let sigvtalrm = -20
let sigprof = -21
let sigbus = -22
let sigpoll = -23
let sigsys = -24
let sigtrap = -25
let sigurg = -26
let sigxcpu = -27
let sigxfsz = -28
let _behaviours = ref []

let signal number behaviour =
  if number < sigxfsz || number > 64 then invalid_arg "Sys.signal: unavailable signal";
  if List.mem number [ sigkill; sigstop; 0; 9; 19; 32; 33 ] then raise (Sys_error "Invalid argument");
  let earlier = try List.assoc number !_behaviours with Not_found -> Signal_default in
  _behaviours := (number, behaviour) :: List.remove_assoc number !_behaviours;
  earlier

let set_signal number behaviour = ignore (signal number behaviour)

let catch_break is_wanted =
  set_signal sigint (if is_wanted then Signal_handle (fun _ -> raise Break) else Signal_default)

(* What [at_exit] was given. A program that names it or [Format] calls [_finish] when it ends. *)

let _farewells = ref []

let rec _finish () =
  match !_farewells with
  | farewell :: rest -> _farewells := rest; farewell (); _finish ()
  | [] -> ()
