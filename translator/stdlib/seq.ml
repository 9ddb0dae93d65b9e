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

(* Later additions to OCaml's module. *)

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
