(* Hash tables. Programs see the order of traversal, so the layout is OCaml's: a power of two of
   buckets, at least 16, doubled when they average more than two entries; the newest entry first.
   A bucket is Vacant or an entry [| key; value; older |], so that a search reads one object for
   each key. The primitive _lookup knows that. *)

type ('k, 'v) bucket = Vacant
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

let _value entry = if entry == Vacant then raise Not_found else entry.(1)
let _value_opt entry = if entry == Vacant then None else Some entry.(1)
let find table key = _value (_lookup table.seed table.buckets key)
let find_opt table key = _value_opt (_lookup table.seed table.buckets key)
let mem table key = _lookup table.seed table.buckets key != Vacant

let rec _values_of are_equal key entry =
  if entry == Vacant then []
  else if are_equal entry.(0) key then entry.(1) :: _values_of are_equal key entry.(2)
  else _values_of are_equal key entry.(2)

let find_all table key = _values_of (fun a b -> compare a b = 0) key (_lookup table.seed table.buckets key)

(* Changing. [place] gives the slot of a key, as [_slot] does. *)

let rec _push_oldest_first place seed buckets entry =
  if entry != Vacant then begin
    _push_oldest_first place seed buckets entry.(2);
    let slot = place seed buckets entry.(0) in
    buckets.(slot) <- [| entry.(0); entry.(1); buckets.(slot) |]
  end

let _rehash place table width =
  let buckets = Array.make width Vacant in
  for slot = Array.length table.buckets - 1 downto 0 do
    _push_oldest_first place table.seed buckets table.buckets.(slot)
  done;
  table.buckets <- buckets

let _insert place table slot key value =
  let buckets = table.buckets in
  buckets.(slot) <- [| key; value; buckets.(slot) |];
  table.count <- table.count + 1;
  let doubled = 2 * Array.length buckets in
  if table.count > doubled then _rehash place table doubled

(* [links.(index)] is a bucket that has the entry. *)
let rec _delete table links index entry =
  if links.(index) == entry then (links.(index) <- entry.(2); table.count <- table.count - 1)
  else if links.(index) != Vacant then _delete table links.(index) 2 entry

let _overwrite entry key value = if entry.(0) != key then entry.(0) <- key; entry.(1) <- value

let add table key value = _insert _slot table (_slot table.seed table.buckets key) key value

let replace table key value =
  let entry = _lookup table.seed table.buckets key in
  if entry == Vacant then add table key value else _overwrite entry key value

let remove table key =
  let entry = _lookup table.seed table.buckets key in
  if entry != Vacant then _delete table table.buckets (_slot table.seed table.buckets key) entry

let filter_map_inplace revise table =
  let rec sift links index =
    let entry = links.(index) in
    if entry != Vacant then
      match revise entry.(0) entry.(1) with
      | Some revised -> entry.(1) <- revised; sift entry 2
      | None -> _delete table links index entry; sift links index
  in
  let buckets = table.buckets in
  for slot = 0 to Array.length buckets - 1 do sift buckets slot done

(* Traversing. *)

let rec _fold_bucket combine total entry =
  if entry == Vacant then total
  else let older = entry.(2) in _fold_bucket combine (combine entry.(0) entry.(1) total) older

let fold combine table total =
  Array.fold_left (fun total bucket -> _fold_bucket combine total bucket) total table.buckets

let iter visit table = fold (fun key value () -> visit key value; ()) table ()

let rec _copy_bucket entry =
  if entry == Vacant then Vacant else [| entry.(0); entry.(1); _copy_bucket entry.(2) |]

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

let rec _bucket_to_seq entry () =
  if entry == Vacant then Seq.Nil else Seq.Cons ((entry.(0), entry.(1)), _bucket_to_seq entry.(2))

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

  let rec search key entry =
    if entry == Vacant || Key.equal entry.(0) key then entry else search key entry.(2)

  (* [find] and [find_opt] give [equal] its arguments the other way round. *)
  let rec search_reversed key entry =
    if entry == Vacant || Key.equal key entry.(0) then entry else search_reversed key entry.(2)

  let bucket table key = table.buckets.(slot table key)
  let create = create'
  let clear = clear
  let reset = reset
  let copy = copy
  let add table key value = _insert place table (slot table key) key value

  let remove table key =
    let slot = slot table key in
    let entry = search key table.buckets.(slot) in
    if entry != Vacant then _delete table table.buckets slot entry

  let find table key = _value (search_reversed key (bucket table key))
  let find_opt table key = _value_opt (search_reversed key (bucket table key))
  let find_all table key = _values_of Key.equal key (bucket table key)

  let replace table key value =
    let slot = slot table key in
    let entry = search key table.buckets.(slot) in
    if entry == Vacant then _insert place table slot key value else _overwrite entry key value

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
