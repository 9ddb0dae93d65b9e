(* Mutable fields, references, lazy values and the scope of library names. *)
type point = { x : int; mutable hits : int }
type shape = Circle of { mutable radius : int; centre : point } | Dot
type other = { y : int; x : int }
let int n = print_int n; print_char ' '
let p = { x = 1; hits = 0 }
let q = { p with x = 2 }
let () =
  p.hits <- 5;
  List.iter int [p.hits; q.hits; q.x; { { x = 1; y = 2 } with x = 3 }.y];
  let circle = Circle { radius = 1; centre = p } in
  (match circle with Circle c -> c.radius <- 7 | Dot -> ());
  (match circle with Circle { radius; centre = { hits; _ } } -> int (radius + hits) | Dot -> ());
  let cell = { contents = 1 } in
  cell.contents <- !cell + 1;
  let { contents } = cell in
  int contents;
  let once = lazy (print_string "forced "; 8) in
  (match once with lazy n -> int (n + Lazy.force once));
  print_newline ()

type stream = Cons of int * stream Lazy.t
let rec ones = Cons (1, lazy ones)
let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
let length = 3 and ( + ) a b = Stdlib.( + ) a (b * 10)
let () =
  (match ones with Cons (_, lazy (Cons (n, _))) -> int n);
  print_string (string_of_bool (even 10));
  int (length + List.(length (filter even [1; 2; 4])));
  let open List in
  int (fold_left ( + ) 0 (rev (map succ [1; 2])));
  let map = 4 in
  int map;
  let i = ref 0 in
  while !i < 3 do incr i done;
  exit !i
