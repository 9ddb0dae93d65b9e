(* Hash tables. Programs see the order of traversal, so the layout is OCaml's: a power of two of
   buckets, at least 16, doubled when they average more than two entries; the newest entry first.
   A binding is [| key; value |], since [replace] changes both. The primitives _slot and _lookup
   know these types. *)

type ('k, 'v) bucket = Vacant | Entry of Obj.t array * ('k, 'v) bucket
type ('k, 'v) t = {
  mutable buckets : ('k, 'v) bucket array;
  mutable count : int;
  initial : int;
  seed : int;
}

let seeded_hash_param meaningful total seed value = _hash (meaningful, total) seed value
let hash_param meaningful total value = seeded_hash_param meaningful total 0 value
let seeded_hash seed value = seeded_hash_param 10 100 seed value

let rec _width_for expected width =
  if width >= expected || width >= 1 lsl 53 then width else _width_for expected (2 * width)

let create' random expected =
  let initial = _width_for expected 16 in
  { buckets = Array.make initial Vacant; count = 0; initial; seed = _seed_for random 0 }

let create expected = create' None expected
let length table = table.count

let clear table =
  if table.count > 0 then Array.fill table.buckets 0 (Array.length table.buckets) Vacant;
  table.count <- 0

let reset table = table.buckets <- Array.make table.initial Vacant; table.count <- 0

(* Looking up. *)

let find table key =
  match _lookup table.seed table.buckets key with
  | Entry (binding, _) -> binding.(1)
  | Vacant -> raise Not_found

let find_opt table key =
  match _lookup table.seed table.buckets key with Entry (binding, _) -> Some binding.(1) | Vacant -> None

let mem table key = match _lookup table.seed table.buckets key with Entry _ -> true | Vacant -> false

let rec _values_of are_equal key = function
  | Entry (binding, older) when are_equal binding.(0) key ->
    binding.(1) :: _values_of are_equal key older
  | Entry (_, older) -> _values_of are_equal key older
  | Vacant -> []

let find_all table key = _values_of (fun a b -> compare a b = 0) key (_lookup table.seed table.buckets key)

(* Changing. [place] gives the slot of a key, as [_slot] does. *)

let rec _push_oldest_first place seed buckets = function
  | Entry (binding, older) ->
    _push_oldest_first place seed buckets older;
    let slot = place seed buckets binding.(0) in
    buckets.(slot) <- Entry (binding, buckets.(slot))
  | Vacant -> ()

let _rehash place table width =
  let buckets = Array.make width Vacant in
  for slot = Array.length table.buckets - 1 downto 0 do
    _push_oldest_first place table.seed buckets table.buckets.(slot)
  done;
  table.buckets <- buckets

let _insert place table slot key value =
  let buckets = table.buckets in
  buckets.(slot) <- Entry ([| key; value |], buckets.(slot));
  table.count <- table.count + 1;
  let doubled = 2 * Array.length buckets in
  if table.count > doubled then _rehash place table doubled

let rec _without unwanted = function
  | Entry (binding, older) ->
    if binding == unwanted then older else Entry (binding, _without unwanted older)
  | Vacant -> Vacant

let _delete table slot binding =
  table.buckets.(slot) <- _without binding table.buckets.(slot);
  table.count <- table.count - 1

let add table key value = _insert _slot table (_slot table.seed table.buckets key) key value

let replace table key value =
  match _lookup table.seed table.buckets key with
  | Entry (binding, _) -> if binding.(0) != key then binding.(0) <- key; binding.(1) <- value
  | Vacant -> add table key value

let remove table key =
  match _lookup table.seed table.buckets key with
  | Entry (binding, _) -> _delete table (_slot table.seed table.buckets key) binding
  | Vacant -> ()

let filter_map_inplace revise table =
  let rec sift = function
    | Entry (binding, older) -> (
      match revise binding.(0) binding.(1) with
      | Some revised -> binding.(1) <- revised; Entry (binding, sift older)
      | None -> table.count <- table.count - 1; sift older)
    | Vacant -> Vacant
  in
  let buckets = table.buckets in
  Array.iteri (fun slot bucket -> buckets.(slot) <- sift bucket) buckets

(* Traversing. *)

let rec _fold_bucket combine total = function
  | Entry (binding, older) -> _fold_bucket combine (combine binding.(0) binding.(1) total) older
  | Vacant -> total

let fold combine table total =
  Array.fold_left (fun total bucket -> _fold_bucket combine total bucket) total table.buckets

let iter visit table = fold (fun key value () -> visit key value; ()) table ()

let rec _copy_bucket = function
  | Entry (binding, older) -> Entry (Array.copy binding, _copy_bucket older)
  | Vacant -> Vacant

let _copy table seed =
  let buckets = Array.map _copy_bucket table.buckets in
  { buckets; count = table.count; initial = table.initial; seed }

let copy table = _copy table table.seed

let rebuild' random table =
  let twin = _copy table (_seed_for random table.seed) in
  _rehash _slot twin (Array.length twin.buckets);
  twin

let rebuild table = rebuild' None table

let stats table =
  let lengths = Array.map (_fold_bucket (fun _ _ count -> count + 1) 0) table.buckets in
  let longest = Array.fold_left max 0 lengths in
  let histogram = Array.make (longest + 1) 0 in
  Array.iter (fun count -> histogram.(count) <- histogram.(count) + 1) lengths;
  { num_bindings = table.count; num_buckets = Array.length lengths;
    max_bucket_length = longest; bucket_histogram = histogram }

let rec _bucket_to_seq bucket () =
  match bucket with
  | Entry (binding, older) -> Seq.Cons ((binding.(0), binding.(1)), _bucket_to_seq older)
  | Vacant -> Seq.Nil

let to_seq table = Seq.flat_map _bucket_to_seq (Array.to_seq table.buckets)
let to_seq_keys table = Seq.map fst (to_seq table)
let to_seq_values table = Seq.map snd (to_seq table)
let add_seq table pairs = Seq.iter (fun (key, value) -> add table key value) pairs
let replace_seq table pairs = Seq.iter (fun (key, value) -> replace table key value) pairs
let of_seq pairs = let table = create 16 in replace_seq table pairs; table

(* Tables with their own hashing and equality. *)

module MakeSeeded (Key : SeededHashedType) = struct
  let place seed buckets key = Key.hash seed key land (Array.length buckets - 1)
  let slot table key = place table.seed table.buckets key

  let rec search key = function
    | Entry (binding, older) when not (Key.equal binding.(0) key) -> search key older
    | rest -> rest

  (* [find] and [find_opt] give [equal] its arguments the other way round. *)
  let rec search_reversed key = function
    | Entry (binding, older) when not (Key.equal key binding.(0)) -> search_reversed key older
    | rest -> rest

  let bucket table key = table.buckets.(slot table key)
  let create = create'
  let clear = clear
  let reset = reset
  let copy = copy
  let add table key value = _insert place table (slot table key) key value

  let remove table key =
    let slot = slot table key in
    match search key table.buckets.(slot) with
    | Entry (binding, _) -> _delete table slot binding
    | Vacant -> ()

  let find table key =
    match search_reversed key (bucket table key) with
    | Entry (binding, _) -> binding.(1)
    | Vacant -> raise Not_found

  let find_opt table key =
    match search_reversed key (bucket table key) with Entry (binding, _) -> Some binding.(1) | Vacant -> None

  let find_all table key = _values_of Key.equal key (bucket table key)

  let replace table key value =
    let slot = slot table key in
    match search key table.buckets.(slot) with
    | Entry (binding, _) -> if binding.(0) != key then binding.(0) <- key; binding.(1) <- value
    | Vacant -> _insert place table slot key value

  let mem table key = search key (bucket table key) != Vacant
  let iter = iter
  let filter_map_inplace = filter_map_inplace
  let fold = fold
  let length = length
  let stats = stats
  let to_seq = to_seq
  let to_seq_keys = to_seq_keys
  let to_seq_values = to_seq_values
  let add_seq table pairs = Seq.iter (fun (key, value) -> add table key value) pairs
  let replace_seq table pairs = Seq.iter (fun (key, value) -> replace table key value) pairs
  let of_seq pairs = let table = create None 16 in replace_seq table pairs; table
end

module Make (Key : HashedType) = struct
  include MakeSeeded (struct
    let equal = Key.equal
    let hash _ key = Key.hash key
  end)

  let create expected = create (Some false) expected
end
