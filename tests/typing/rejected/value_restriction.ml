let cell = ref []
let () = cell := [ 1 ]
let () = cell := [ "a" ]
(* --- *)
let id = Fun.id Fun.id
let a = id 1
let b = id "a"
(* --- *)
let f () =
  let map = List.map Fun.id in
  (map [ 1 ],
   map [ "a" ])
(* --- *)
let used =
  match ref [] with
  | cell ->
    cell := [ 1 ];
    cell := [ "a" ]
(* --- *)
let _, id = (ref 0, fun x -> x)
let a = id 1
let b = id "a"
(* --- *)
let cell = ref None
let set x = cell := Some x
let () = set 1
let () = set "a"
(* --- *)
type 'a sink = Sink of ('a -> unit)
let s = Fun.id (Sink ignore)
let a : int sink = s
let b : bool sink = s
(* --- *)
let give = Fun.id (fun k -> k [] + 1)
let a = give (fun (_ : int list) -> 0)
let b = give (fun (_ : bool list) -> 0)
(* --- *)
type 'a opaque
let none : _ opaque option = Fun.id None
let a : int opaque option = none
let b : bool opaque option = none
(* --- *)
type 'a even = Zero | Even of 'a odd
and 'a odd = Odd of 'a even * 'a array
let zero = Fun.id Zero
let a : int even = zero
let b : bool even = zero
(* --- *)
type 'a t = { step : 'a -> 'a; mutable count : int }
let r = { step = Fun.id; count = 0 }
let a = r.step 1
let b = r.step "a"
(* --- *)
let items = [| None |]
let () = items.(0) <- Some 1
let () = items.(0) <- Some "a"
(* --- *)
let table = Hashtbl.create 1
let () = Hashtbl.add table 1 1
let () = Hashtbl.add table 2 "a"
(* --- *)
let queue = Queue.create ()
let () = Queue.add 1 queue
let () = Queue.add "a" queue
(* --- *)
let id = try fun x -> x with _ -> fun x -> x
let a = id 1
let b = id "a"
(* --- *)
let id = match succ 0 with _ -> fun x -> x
let a = id 1
let b = id "a"
(* --- *)
let id = match 0 with _ -> (fun x -> x) | exception Exit -> fun x -> x
let a = id 1
let b = id "a"
(* --- *)
let id = let _ = succ 0 in fun x -> x
let a = id 1
let b = id "a"
(* --- *)
let id = if true then fun x -> x else failwith "no"
let a = id 1
let b = id "a"
(* --- *)
let id = let exception E in fun x -> x
let a = id 1
let b = id "a"
(* --- *)
let id = lazy (Fun.id Fun.id)
let a = Lazy.force id 1
let b = Lazy.force id "a"
(* --- *)
let ( let* ) x f = f x
let id = let* () = () in fun x -> x
let a = id 1
let b = id "a"
(* --- *)
let cell = ref []
type late = Late
let () = cell := [ Late ]
(* --- *)
let cell = ref None
let set x = cell := Some x
type late = { n : int }
let () =
  set { n = 1 }
(* --- *)
type 'a unused = private Unused
let none : _ unused list = List.rev []
let a : int unused list = none
let b : bool unused list = none
