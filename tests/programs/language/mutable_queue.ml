(* A linked queue and a ring, built from mutable fields. *)
type 'a node = { value : 'a; mutable next : 'a node option }
type 'a queue = { mutable front : 'a node option; mutable back : 'a node option }
let push q value =
  let node = Some { value; next = None } in
  (match q.back with None -> q.front <- node | Some last -> last.next <- node);
  q.back <- node
let pop q =
  match q.front with
  | None -> raise Not_found
  | Some { value; next } -> q.front <- next; if next = None then q.back <- None; value
let rec walk n node = match node with { next = Some next; _ } when n > 0 -> walk (n - 1) next | _ -> node.value
let () =
  let q = { front = None; back = None } in
  List.iter (push q) [1; 2; 3];
  (try while true do print_int (pop q) done with Not_found -> print_newline ());
  let a = { value = "a"; next = None } in
  a.next <- Some { value = "b"; next = Some a };
  print_endline (walk 101 a)
