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

let print_float x = print_string (string_of_float x)
let print_newline () = print_char '\n'
let prerr_int n = prerr_string (string_of_int n)
let prerr_float x = prerr_string (string_of_float x)
let prerr_endline line = prerr_string (line ^ "\n")
let prerr_newline () = prerr_char '\n'
let read_int () = int_of_string (read_line ())
let read_float () = float_of_string (read_line ())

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
