(* Two record types with fields of the same name. *)
type point = { x : int; y : int }
let origin = { x = 0; y = 0 }
type space = { mutable x : int; y : int; z : int }
type named = { name : string; x : int }
let norm (p : point) = p.x + p.y
let s = { x = 1; y = 2; z = 3 }
let moved = { origin with y = 5 }
let copy = { s with y = 9 }
let () =
  s.x <- 10;
  List.iter (fun n -> print_int n; print_char ' ')
    [norm moved; s.x; copy.x; copy.z; { name = "n"; x = 4 }.x; (let { x; z; _ } = s in x + z)];
  print_string (string_of_bool (moved = { x = 0; y = 5 }))
