(* Sequences: functions that give Nil, or Cons of an element and a sequence. *)

let empty () = Nil
let cons first rest () = Cons (first, rest)
let return only () = Cons (only, empty)

let rec append front back () =
  match front () with Cons (first, rest) -> Cons (first, append rest back) | Nil -> back ()

let rec map transform items () =
  match items () with Cons (first, rest) -> Cons (transform first, map transform rest) | Nil -> Nil

let rec filter wanted items () =
  match items () with
  | Cons (first, rest) ->
    if wanted first then Cons (first, filter wanted rest) else filter wanted rest ()
  | Nil -> Nil

let rec filter_map transform items () =
  match items () with
  | Cons (first, rest) -> (
    match transform first with
    | Some image -> Cons (image, filter_map transform rest)
    | None -> filter_map transform rest ())
  | Nil -> Nil

let rec flat_map expand items () =
  match items () with
  | Cons (first, rest) -> append (expand first) (flat_map expand rest) ()
  | Nil -> Nil

let concat_map = flat_map
let concat sequences = flat_map (fun items -> items) sequences

let rec fold_left combine total items =
  match items () with
  | Cons (first, rest) -> fold_left combine (combine total first) rest
  | Nil -> total

let rec iter visit items =
  match items () with Cons (first, rest) -> visit first; iter visit rest | Nil -> ()

let rec unfold step state () =
  match step state with Some (item, state) -> Cons (item, unfold step state) | None -> Nil

let rec ints first () = Cons (first, ints (first + 1))

let rec _take count items () =
  match if count = 0 then Nil else items () with
  | Cons (first, rest) -> Cons (first, _take (count - 1) rest)
  | Nil -> Nil

let take count items = if count < 0 then invalid_arg "Seq.take" else _take count items

let rec take_while wanted items () =
  match items () with
  | Cons (first, rest) when wanted first -> Cons (first, take_while wanted rest)
  | _ -> Nil

let uncons items = match items () with Cons (first, rest) -> Some (first, rest) | Nil -> None
let is_empty items = Option.is_none (uncons items)
let length items = fold_left (fun count _ -> count + 1) 0 items
let rec repeat item () = Cons (item, repeat item)
let rec forever make () = let item = make () in Cons (item, forever make)
let rec iterate step first () = Cons (first, fun () -> iterate step (step first) ())
let init count make = if count < 0 then invalid_arg "Seq.init" else map make (_take count (ints 0))

let rec cycle items () =
  match items () with Cons (first, rest) -> Cons (first, append rest (cycle items)) | Nil -> Nil

let rec _drop count items =
  match items () with Cons (_, rest) when count > 0 -> _drop (count - 1) rest | node -> node

let drop count items = if count < 0 then invalid_arg "Seq.drop" else fun () -> _drop count items

let rec drop_while unwanted items () =
  match items () with
  | Cons (first, rest) when unwanted first -> drop_while unwanted rest ()
  | node -> node

let rec map2 transform left right () =
  match left () with
  | Nil -> Nil
  | Cons (a, left) -> (
    match right () with
    | Cons (b, right) -> Cons (transform a b, map2 transform left right)
    | Nil -> Nil)

let zip left right = map2 (fun a b -> a, b) left right
let mapi transform items = map2 transform (ints 0) items
let iteri visit items = iter ignore (mapi visit items)

let rec scan combine total items =
  cons total (fun () ->
    match items () with
    | Cons (first, rest) -> scan combine (combine total first) rest ()
    | Nil -> Nil)

let find wanted items = Option.map fst (uncons (filter wanted items))
let find_map attempt items = Option.map fst (uncons (filter_map attempt items))
let exists holds items = not (is_empty (filter holds items))
let for_all holds items = is_empty (drop_while holds items)
