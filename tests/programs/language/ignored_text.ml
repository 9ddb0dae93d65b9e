(* {%ext id| *) |id} *) let () = print_int 6
(* {%%a.b|*)|} {%ext  x|"|x} '\065' '\x41' '"' *) let () = print_int 7
let a = 1; [@@inline]
let b = 2
let f x = match x with _ -> print_int x; [@@inline] [@@ocaml.doc {%ext|]|}]
let g () = print_int a; [@@@warning "-32"]
let () = f b; g ()
