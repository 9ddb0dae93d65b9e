let cell = ref []
let other = ref None
let both = (cell, other)
(* --- *)
let cell = ref []
let () = cell := [ 1 ]
(* --- *)
let cell = ref []
let push x = cell := x :: !cell
let tag x y = push x; y
(* --- *)
let empty = List.rev []
let none = Fun.id None
let nested = Fun.id [ (None, []) ]
(* --- *)
let mixed = Fun.id ([], fun x -> x)
(* --- *)
let producer = Fun.id (fun () -> [])
let consumer = Fun.id (fun _ -> ())
(* --- *)
let twice_negative = Fun.id (fun k -> k []; ())
let continuation = Fun.id (fun k -> k [] + 1)
(* --- *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
let leaf = Fun.id Leaf
(* --- *)
type 'a sink = Sink of ('a -> unit)
type 'a source = Source of 'a sink sink
let sink = Fun.id (Sink ignore)
let source = Fun.id (Source (Sink ignore))
(* --- *)
type 'a phantom = Phantom
let p = Fun.id Phantom
(* --- *)
type ('a, 'b) half = { fixed : 'a list; mutable loose : 'b list }
let h = { fixed = []; loose = [] }
(* --- *)
type +'a up
type -'a down
type 'a neither
let up : _ up option = Fun.id None
let down : _ down option = Fun.id None
let neither : _ neither option = Fun.id None
(* --- *)
type 'a even = Zero | Even of 'a odd
and 'a odd = Odd of 'a even * 'a ref
let zero = Fun.id Zero
(* --- *)
let table = Hashtbl.create 1
let queue = Queue.create ()
let stack = Stack.create ()
let items = List.to_seq []
let delayed = Lazy.from_val []
let result = Result.ok []
let either = Either.left []
(* --- *)
let chosen = if print_newline () = () then fun x -> x else fun x -> x
let applied = if true then fun x -> x else Fun.id Fun.id
(* --- *)
let plain = match 1 with 0 -> (fun x -> x) | _ -> fun x -> x
let computed = match succ 1 with _ -> fun x -> x
(* --- *)
let guarded = match 1 with _ when true -> (fun x -> x) | _ -> fun x -> x
let called = match 1 with n when n > 0 -> (fun x -> x) | _ -> fun x -> x
(* --- *)
let handled = match 1 with _ -> (fun x -> x) | exception Exit -> fun x -> x
let tried = try fun x -> x with Exit -> fun x -> x
(* --- *)
let delayed = lazy (fun x -> x)
let computed = lazy (Fun.id (fun x -> x))
(* --- *)
let checked = (assert true, fun x -> x)
let computed = (assert (1 = 1), fun x -> x)
let absent = if true then fun x -> x else assert false
(* --- *)
let raised = if true then fun x -> x else raise Exit
let untraced = if true then fun x -> x else raise_notrace Exit
let failed = if true then fun x -> x else failwith "no"
let built = if true then fun x -> x else raise (Failure ("a" ^ "b"))
(* --- *)
let throw = raise
let renamed = if true then fun x -> x else throw Exit
let raise e = raise e
let shadowed = if true then fun x -> x else raise Exit
(* --- *)
let applied = if true then fun x -> x else raise @@ Exit
let piped = if true then fun x -> x else Exit |> raise
(* --- *)
let after = print_newline (); fun x -> x
let before = (); Fun.id Fun.id
(* --- *)
type 'a fixed = { run : 'a -> 'a }
type 'a counted = { step : 'a -> 'a; mutable count : int }
let fixed = { run = (fun x -> x) }
let counted = { step = (fun x -> x); count = 0 }
(* --- *)
type 'a counted = { step : 'a -> 'a; mutable count : int }
let base = { step = succ; count = 0 }
let kept = { base with step = (fun x -> x) }
let computed = { (Fun.id base) with step = (fun x -> x) }
(* --- *)
type 'a box = { item : 'a }
let box = { item = (fun x -> x) }
let item = box.item
let contents = { contents = (fun x -> x) }.contents
(* --- *)
let empty = [||]
let full = [| [] |]
let inside = ([||], fun x -> x)
(* --- *)
let local = let n = 1 in fun x -> (n, x)
let computed = let n = 1 + 1 in fun x -> (n, x)
let recursive = let rec go x = go x in go
(* --- *)
let escape = let exception Stop in fun x -> x
(* --- *)
let opened = let open List in fun x -> length x
let enclosed = List.(map)
let applied = List.(map Fun.id)
(* --- *)
let annotated = (fun x -> x : 'a -> 'a)
let coerced = (Fun.id :> _ -> _)
let tagged = `Tag (fun x -> x)
let abstract = fun (type a) -> (Fun.id : a -> a)
(* --- *)
let cell, id = (ref 0, fun x -> x)
let other = ref 0 and same = fun x -> x
(* --- *)
let looped = ((while false do () done), fun x -> x)
let one_armed = ((if true then ()), fun x -> x)
let negative = (-1, -.1., fun x -> x)
(* --- *)
let cell = ref []
let alias = cell
let wrapped () = cell
let mapper = List.map (fun x -> (x, !cell))
(* --- *)
type 'a ignored = int
let make () : 'a ignored * 'a list = (0, [])
let made = make ()
type 'a cell = 'a list ref
let cell : _ cell = ref []
(* --- *)
type 'a hidden = private Hidden of 'a
type 'a unused = private Unused
let hidden : _ hidden list = List.rev []
let unused : _ unused list = List.rev []
(* --- *)
let format = format_of_string "%a"
let literal : _ format = "%a"
let partial = Printf.sprintf "%a"
(* --- *)
let tag = Fun.id `A
let cell = ref `A
let reader = Fun.id (function `A -> 1 | `B -> 2)
