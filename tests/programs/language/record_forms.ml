(* Punning, copying and nesting. *)
type address = { street : string; number : int }
type person = { name : string; age : int; home : address; greet : string -> string }
let make name age = { name; age; home = { street = "High"; number = 1; }; greet = ( ^ ) name }
let older ({ age; _ } as p) = let age = age + 1 in { p with age }
let describe = function
  | { age = 0 | 1; name } -> name ^ " is a baby"
  | { home = { number = 1; street }; name = (_ : string) as who; _ } -> who ^ " is first in " ^ street
  | { age : int; _ } -> string_of_int age
let () =
  let p = make "Ann" 1 in
  List.iter (fun p -> print_endline (describe p)) [p; older p; { (older p) with home = { p.home with number = 2 } }];
  print_endline (p.greet p.home.street)
