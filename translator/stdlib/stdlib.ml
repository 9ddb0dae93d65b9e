(* The names that need no qualification, besides the primitives. *)

let ( |> ) x f = f x
let ( @@ ) f x = f x
let ( && ) a b = if a then b else false
let ( || ) a b = if a then true else b
let ( & ) a b = a && b
let ( or ) a b = a || b

let fst (first, _) = first
let snd (_, second) = second
let min a b = if a <= b then a else b
let max a b = if a >= b then a else b
let incr counter = counter := !counter + 1
let decr counter = counter := !counter - 1

let ( ~+ ) n = n + 0
let ( ~+. ) x = x
let abs n = if n < 0 then -n else n
let float n = float_of_int n
let truncate x = int_of_float x
let int_of_char c = Char.code c
let char_of_int n = if n land 255 = n then Char.chr n else invalid_arg "char_of_int"
let string_of_bool truth = if truth then "true" else "false"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None

let bool_of_string text =
  match bool_of_string_opt text with Some truth -> truth | None -> invalid_arg "bool_of_string"

let int_of_string_opt text = try Some (int_of_string text) with Failure _ -> None
let float_of_string_opt text = try Some (float_of_string text) with Failure _ -> None

let valid_float_lexem text =
  if String.for_all (fun c -> c = '-' || ('0' <= c && c <= '9')) text then text ^ "." else text

let max_float = 0x1.fffffffffffffp1023
let min_float = 0x1p-1022
let epsilon_float = 0x1p-52

let classify_float x =
  let size = abs_float x in
  if size = infinity then FP_infinite
  else if size >= min_float then FP_normal
  else if size > 0. then FP_subnormal
  else if size = 0. then FP_zero
  else FP_nan

let modf x =
  let whole = Float.trunc x in
  (copysign (if x = whole then 0. else x -. whole) x, whole)

(* Exact for powers from -2046 to 2046, unless the result is subnormal. *)
let _scale x power =
  let half = power / 2 in
  x *. Float.exp2 (float half) *. Float.exp2 (float (power - half))

let frexp x =
  match classify_float x with
  | FP_zero | FP_infinite | FP_nan -> (x, 0)
  | FP_normal | FP_subnormal ->
    let power = truncate (floor (Float.log2 (abs_float x))) + 1 in
    let fraction = _scale x (-power) in
    if abs_float fraction < 0.5 then (fraction *. 2., power - 1)
    else if abs_float fraction >= 1. then (fraction /. 2., power + 1)
    else (fraction, power)

let ldexp x power =
  let fraction, own = frexp x in
  _scale fraction (max (-1100) (min 1100 (own + max (-4000) (min 4000 power))))

let at_exit farewell = Sys._farewells := farewell :: !Sys._farewells
let exit status = Sys._finish (); _exit status
let do_at_exit () = Sys._finish (); flush_all ()

(* A format is a string. *)

let string_of_format format = format
let format_of_string format = format
let ( ^^ ) front back = front ^ "%," ^ back

let print_float x = print_string (string_of_float x)
let print_newline () = print_char '\n'
let prerr_int n = prerr_string (string_of_int n)
let prerr_float x = prerr_string (string_of_float x)
let prerr_endline line = prerr_string (line ^ "\n")
let prerr_newline () = prerr_char '\n'
let read_int () = int_of_string (read_line ())
let read_float () = float_of_string (read_line ())
let read_int_opt () = int_of_string_opt (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())
let print_bytes bytes = print_string (Bytes.to_string bytes)
let prerr_bytes bytes = prerr_string (Bytes.to_string bytes)

(* Channels. Text is binary, as on Unix. *)

let stdin = `stdin
let stdout = `stdout
let stderr = `stderr

let open_out path = open_out_gen [ Open_wronly; Open_creat; Open_trunc ] 0o666 path
let open_out_bin = open_out
let output_byte channel code = output_char channel (Char.unsafe_chr code)
let output_bytes channel bytes = output_string channel (Bytes.to_string bytes)

let output_substring channel text start count =
  String._check "output_substring" (String.length text) start count;
  output_string channel (String.sub text start count)

let output channel bytes start count =
  String._check "output" (Bytes.length bytes) start count;
  output_string channel (Bytes.sub_string bytes start count)

let output_binary_int channel n =
  for place = 3 downto 0 do output_byte channel (n asr (8 * place)) done

let seek_out = _seek
let pos_out = _position
let out_channel_length = _file_length
let close_out = _close
let close_out_noerr channel = try _close channel with Sys_error _ -> ()
let set_binary_mode_out _ _ = ()

let open_in path = open_in_gen [ Open_rdonly ] 0 path
let open_in_bin = open_in
let input_byte channel = Char.code (input_char channel)

let input channel bytes start count =
  String._check "input" (Bytes.length bytes) start count;
  let part = _input channel count in
  Bytes._write bytes start part;
  String.length part

let rec unsafe_really_input channel bytes start count =
  if count > 0 then
    match input channel bytes start count with
    | 0 -> raise End_of_file
    | taken -> unsafe_really_input channel bytes (start + taken) (count - taken)

let really_input channel bytes start count =
  String._check "really_input" (Bytes.length bytes) start count;
  unsafe_really_input channel bytes start count

let really_input_string channel count =
  let bytes = Bytes.create count in
  unsafe_really_input channel bytes 0 count;
  Bytes.unsafe_to_string bytes

let input_binary_int channel =
  let bits = ref 0 in
  for _ = 1 to 4 do bits := (!bits lsl 8) lor input_byte channel done;
  (!bits lsl 31) asr 31

let seek_in = _seek
let pos_in = _position
let in_channel_length = _file_length
let close_in = _close
let close_in_noerr = close_out_noerr
let set_binary_mode_in _ _ = ()

(* OCaml Light has no modules, so its core library has these names of its own. *)

let length = List.length
let cons = List.cons
let hd = List.hd
let tl = List.tl
let rev = List.rev
let array_length = Array.length
let array_make = Array.make
let array_append = Array.append
let array_get = Array.get
let array_set = Array.set
