type set = { name : string; mutable parent : set }

let singleton name = let rec set = { name; parent = set } in set
let rec root set = if set.parent == set then set else root set.parent

let () =
  let a = singleton "a" and b = singleton "b" in
  print_string (root a).name;
  a.parent <- b;
  print_endline (root a).name

type ring = { value : int; mutable before : ring; mutable after : ring }

let rec first : ring = { value = (print_string "1"; 1); before = second; after = second }
and second = { value = (print_string "2"; 2); before = first; after = first }
and walk ring count = if count > 0 then (print_int ring.value; walk ring.after (count - 1))

let () = walk first.before 5; print_newline ()

type cell = Nil | Cell of { item : char; mutable next : cell }
type vertex = { id : int; mutable edges : (int * vertex) list; mutable self : vertex option }

let () =
  let rec loop = Cell { item = 'x'; next = loop } in
  (match loop with Cell { next = Cell { item; _ }; _ } -> print_char item | _ -> ());
  let rec u = { id = 1; edges = [5, v; 6, u]; self = Some u }
  and v = { id = 2; edges = (7, u) :: []; self = None } in
  List.iter (fun (weight, w) -> Printf.printf " %d:%d" weight w.id) (u.edges @ v.edges);
  Printf.printf " %b\n" (Option.get u.self == u)
