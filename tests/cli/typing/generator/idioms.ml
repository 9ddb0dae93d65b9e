let log fmt = Printf.ksprintf (fun text -> ignore text; $a) fmt
let logged = log "%d %s" 1
let say prefix fmt = Printf.printf ("%s: " ^^ fmt ^^ "\n") prefix
let said = say "at" "%d %a" 1 (fun _ value -> ignore [value; $b])
(* --- *)
let layout = format_of_string "%d: %s"
let shown = Printf.sprintf layout
let show_with printer = Printf.printf "%a %t" printer $a
let typed : (_, unit, string) format = "%s %c"
let nested inner = Printf.sprintf "%(%d%)" inner
(* --- *)
let read text = Scanf.sscanf text "%d %[a-z] %_d"
let both = read "" (fun number word -> (number, word, $a))
let with_reader reader = Scanf.sscanf "" "%r" reader (fun value -> [value; $b])
(* --- *)
let rec measure = function
  | `Nil -> 0
  | `Cons (_, rest) -> 1 + measure rest
let measured = measure (`Cons ($a, `Cons ($a, `Nil)))
let rec convert f = function
  | `Nil -> `Nil
  | `Cons (first, rest) -> `Cons (f first, convert f rest)
let converted = convert (fun _ -> $b) (`Cons ($a, `Nil))
(* --- *)
let first = function `P value -> value | `Q | `R -> $a
let second = function `P _ -> $b | `Q | `S -> $b
let both tag = (first tag, second tag)
let used = both `Q
let narrowed = function (`P _ | `Q) as tag -> first tag | `Other -> $a
(* --- *)
let pass = function `Old value -> `New value | other -> other
let passed = pass (`Old $a)
let latest = ref `Start
let () = latest := `Value $b
let classify tag = match tag with `Low -> [tag] | `High -> [`Low]
(* --- *)
type small = [ `One of $A | `Two ]
type large = [ small | `Three of $B ]
let widen (tag : small) = (tag :> large)
let bounded (tag : [< large > `Two ]) = tag
let at_least : [> small ] list = [`One $a; `Four]
let applied = bounded (widen `Two)
(* --- *)
let ( let* ) = Option.bind
let ( and* ) left right = Option.bind left (fun l -> Option.map (fun r -> (l, r)) right)
let ( let+ ) items f = List.map f items
let chained input =
  let* one = input
  and* two = Some $a in
  Some (let+ three = [$b] in (one, two, three))
(* --- *)
type 'a nest = Flat of 'a | Deep of ('a * 'a) nest
let rec levels : 'a. 'a nest -> int = function
  | Flat _ -> 0
  | Deep inner -> 1 + levels inner
let deep = Deep (Flat ($a, $a))
let counted = (levels deep, levels (Flat $b))
(* --- *)
type 'a source = Source of (unit -> 'a)
type 'a sink = Sink of ('a -> unit)
type 'a twice = Twice of 'a sink sink
type 'a phantom = Phantom of $A
let source = Fun.id (Source (fun () -> []))
let sink = Fun.id (Sink ignore)
let twice = Fun.id (Twice (Sink ignore))
let phantom = Fun.id (Phantom $a)
(* --- *)
type ('a, 'b) pair = { left : 'a; right : 'b }
let with_left value pair = { pair with left = value }
let swapped { left; right } = { left = right; right = left }
let changed = swapped (with_left $a { left = $b; right = [] })
(* --- *)
let memo f =
  let table = Hashtbl.create 8 in
  fun key ->
    try Hashtbl.find table key
    with Not_found -> let value = f key in Hashtbl.add table key value; value
let remembered = memo (fun key -> (key, $a))
let unsettled = memo (fun key -> [key])
let settled = remembered $b
(* --- *)
let compose f g value = f (g value)
let doubled f = compose f f
let partial = doubled List.rev
let expanded items = doubled List.rev items
let instances = (expanded [$a], expanded [$b])
let matched = match (fun value -> value) with same -> (same $a, same $b)
(* --- *)
let fallback value = Option.value value ~default:$a
let guarded action = Fun.protect ~finally:(fun () -> ignore $b) action
let folded option = Option.fold ~none:[] ~some:(fun value -> [value; $a]) option
let opened items = List.(map (fun item -> (item, $b)) (rev items))
(* --- *)
let escape (type found) (search : (found -> unit) -> unit) =
  let exception Found of found in
  try search (fun value -> raise (Found value)); [] with Found value -> [value]
let escaped = (escape (fun return -> return $a), escape ignore)
(* --- *)
let rec cycle = $a :: cycle
let rec stream value () = Seq.Cons (value, stream value)
let taken = List.of_seq (stream $b)
let peek sequence = match sequence () with Seq.Nil -> [] | Seq.Cons (item, _) -> [item]
