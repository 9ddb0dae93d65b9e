(* A program's own record may have a field called contents. *)
let before = ref 1
type file = { name : string; mutable contents : string }
let f = { name = "a"; contents = "text" }
let () =
  f.contents <- f.contents ^ "!";
  let { contents; _ } = { f with name = "b" } in
  print_string contents;
  incr before;
  print_int !before
