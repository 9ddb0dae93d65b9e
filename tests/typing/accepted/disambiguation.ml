type a = X | Y
type b = X | Z
let latest = X
let chosen : a = X
let annotated = (X : a)
(* --- *)
type a = X | Y
type b = X | Z
let f = function Y -> 0 | X -> 1
let g (v : a) = match v with X -> 0 | Y -> 1
(* --- *)
type a = X of int
type b = X
let f : a -> int = fun (X n) -> n
let g n : a = X n
(* --- *)
type a = X | Y
type b = X
let items = [ Y; X ]
let array = [| Y; X |]
let branch c = if c then Y else X
let compared = Y = X
(* --- *)
type a = X | Y
type b = X
let take (_ : a option * a list) = ()
let () = take (Some X, [ X ])
(* --- *)
type a = X | Y
type b = X
let delayed : a Lazy.t = lazy X
let later : unit -> a = fun () -> print_newline (); let _ = 1 in try X with _ -> X
(* --- *)
type a = X | Y
type b = X
let take (_ : a) = ()
let () = take @@ X
let () = X |> take
(* --- *)
type a = X | Y
type b = X
let cell = ref Y
let () = cell := X
(* --- *)
type a = { x : int; y : int }
type b = { x : int; z : int }
let one = { x = 1; y = 2 }
let two r = r.x
let three { x; y } = x + y
let four (r : a) = r.x
(* --- *)
type small = { x : int }
type large = { x : int; y : int }
let built = { x = 1 }
let matched { x } = x
let copied r = { r with x = 1 }
(* --- *)
type a = { x : int; y : int }
type b = { x : string }
let f r = r.y + r.x
let g (r : a) = { r with x = 1 }
let h r : a = { r with x = 1 }
(* --- *)
type a = { mutable x : int }
type b = { x : int }
let set (r : a) = r.x <- 1
(* --- *)
type a = { x : int }
type b = { x : string }
type outer = { inner : a }
let f o = o.inner.x
let g { inner = { x } } = x
let o = { inner = { x = 1 } }
(* --- *)
type a = { x : int }
type b = { x : string }
let f (items : a list) = List.map (fun (r : a) -> r.x) items
(* --- *)
type a = { x : int }
type b = { x : string }
let apply v f = f v
let f (r : a) = apply r (fun r -> r.x)
(* --- *)
type a = { x : int }
type b = { x : string }
let f (r : a) = match r with { x } -> x
let g (r : a) = let s = r in s.x
(* --- *)
type a = X | Y
type b = X
let f (v : a) = let X = v in 1
(* --- *)
type a = { x : int }
type b = { x : string }
let rec first () = (make ()).x
and make () : a = { x = 1 }
(* --- *)
type a = X | Y
type b = X
let rec use () = take X
and take : a -> unit = fun _ -> ()
(* --- *)
type a = X | Y
type b = X
type alias = a
let v : alias = X
let f = function (Y | X : alias) -> ()
(* --- *)
let first items = match List.to_seq items () with Nil -> None | Cons (x, _) -> Some x
let sides = List.partition_map (fun n -> if n > 0 then Left n else Right ())
let size table = (Hashtbl.stats table).num_bindings
(* --- *)
type a = X | Y and b = X | Z
let v = X
type c = { n : int } and d = { n : string }
let f r = r.n
(* --- *)
type t = None | Some of int * int
let a = Some (1, 2)
let b : _ option = Some (1, 2)
let f l = match List.nth_opt l 0 with Some x -> x | None -> 0
(* --- *)
type t = { contents : string; other : int }
let f r = r.contents
let g (r : int ref) = r.contents
let h = { contents = 1 }
(* --- *)
type a = X | Y
type b = X
let f = function Y, X -> 0 | X, _ -> 1
let g = function Y | X -> 0
(* --- *)
type a = X | Y
type b = X
let f v = (match v with Y -> X | X -> X : a)
(* --- *)
type a = { x : int }
type b = { x : string }
let f (r : a option) = let (Some { x }) = r in x
(* --- *)
type a = { x : int }
type b = { x : string }
let f (r : a) = r |> fun s -> s.x
