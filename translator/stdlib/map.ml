(* Maps: search trees in which the heights of siblings differ by at most two. What does not depend
   on the order of the keys stands outside the functor, so that its applications share it. *)

type ('k, 'v) tree = Leaf | Fork of ('k, 'v) tree * 'k * 'v * ('k, 'v) tree * int

(* A place in a traversal: the next binding, the subtree after it, and what follows that. *)
type ('k, 'v) cursor = Done | At of 'k * 'v * ('k, 'v) tree * ('k, 'v) cursor

(* Building. *)

let _height = function Fork (_, _, _, _, height) -> height | Leaf -> 0
let _singleton key value = Fork (Leaf, key, value, Leaf, 1)

let _fork low key value high =
  let a = _height low and b = _height high in
  Fork (low, key, value, high, (if a < b then b else a) + 1)

let _lift_low low key value high =
  match low with
  | Fork (outer, k, v, Fork (a, mid_k, mid_v, b, height), _) when height > _height outer ->
    _fork (_fork outer k v a) mid_k mid_v (_fork b key value high)
  | Fork (outer, k, v, inner, _) -> _fork outer k v (_fork inner key value high)
  | Leaf -> _fork low key value high

let _lift_high low key value high =
  match high with
  | Fork (Fork (a, mid_k, mid_v, b, height), k, v, outer, _) when height > _height outer ->
    _fork (_fork low key value a) mid_k mid_v (_fork b k v outer)
  | Fork (inner, k, v, outer, _) -> _fork (_fork low key value inner) k v outer
  | Leaf -> _fork low key value high

(* For subtrees whose heights differ by at most three. *)
let _mend low key value high =
  let a = _height low and b = _height high in
  if a < b then
    if b - a > 2 then _lift_high low key value high else Fork (low, key, value, high, b + 1)
  else if a - b > 2 then _lift_low low key value high
  else Fork (low, key, value, high, a + 1)

(* For subtrees of any heights. *)
let rec _link low key value high =
  match low, high with
  | Fork (a, k, v, b, height), _ when high == Leaf || height > _height high + 2 ->
    _mend a k v (_link b key value high)
  | _, Fork (a, k, v, b, height) when low == Leaf || height > _height low + 2 ->
    _mend (_link low key value a) k v b
  | _ -> _fork low key value high

let rec _min_binding = function
  | Fork (Leaf, key, value, _, _) -> key, value
  | Fork (low, _, _, _, _) -> _min_binding low
  | Leaf -> raise Not_found

let rec _max_binding = function
  | Fork (_, key, value, Leaf, _) -> key, value
  | Fork (_, _, _, high, _) -> _max_binding high
  | Leaf -> raise Not_found

let rec _without_min = function
  | Fork (Leaf, _, _, high, _) -> high
  | Fork (low, key, value, high, _) -> _mend (_without_min low) key value high
  | Leaf -> Leaf

(* The two trees under the least binding of the second, by [_mend] or [_link]. *)
let _append attach low high =
  if low == Leaf then high
  else if high == Leaf then low
  else let key, value = _min_binding high in attach low key value (_without_min high)

let _link_some low key value high =
  match value with Some value -> _link low key value high | None -> _append _link low high

(* Traversing. *)

let rec _iter visit = function
  | Fork (low, key, value, high, _) -> _iter visit low; visit key value; _iter visit high
  | Leaf -> ()

let rec _fold combine tree total =
  match tree with
  | Fork (low, key, value, high, _) -> _fold combine high (combine key value (_fold combine low total))
  | Leaf -> total

let rec _mapi transform = function
  | Fork (low, key, value, high, height) ->
    let low = _mapi transform low in
    let value = transform key value in
    Fork (low, key, value, _mapi transform high, height)
  | Leaf -> Leaf

let rec _exists holds = function
  | Fork (low, key, value, high, _) -> holds key value || _exists holds low || _exists holds high
  | Leaf -> false

let rec _filter wanted = function
  | Fork (low, key, value, high, _) as tree ->
    let new_low = _filter wanted low in
    let is_wanted = wanted key value in
    let new_high = _filter wanted high in
    if not is_wanted then _append _link new_low new_high
    else if new_low == low && new_high == high then tree
    else _link new_low key value new_high
  | Leaf -> Leaf

let rec _filter_map transform = function
  | Fork (low, key, value, high, _) ->
    let low = _filter_map transform low in
    let value = transform key value in
    _link_some low key value (_filter_map transform high)
  | Leaf -> Leaf

let rec _partition wanted = function
  | Fork (low, key, value, high, _) ->
    let low_in, low_out = _partition wanted low in
    let is_wanted = wanted key value in
    let high_in, high_out = _partition wanted high in
    if is_wanted then _link low_in key value high_in, _append _link low_out high_out
    else _append _link low_in high_in, _link low_out key value high_out
  | Leaf -> Leaf, Leaf

let rec _count total = function
  | Fork (low, _, _, high, _) -> _count (_count (total + 1) low) high
  | Leaf -> total

let rec _prepend tree later =
  match tree with
  | Fork (low, key, value, high, _) -> _prepend low ((key, value) :: _prepend high later)
  | Leaf -> later

let rec _find_first holds best = function
  | Fork (low, key, value, high, _) ->
    if holds key then _find_first holds (Some (key, value)) low else _find_first holds best high
  | Leaf -> best

let rec _find_last holds best = function
  | Fork (low, key, value, high, _) ->
    if holds key then _find_last holds (Some (key, value)) high else _find_last holds best low
  | Leaf -> best

let _found = function Some answer -> answer | None -> raise Not_found

let rec _upwards tree later =
  match tree with
  | Fork (low, key, value, high, _) -> _upwards low (At (key, value, high, later))
  | Leaf -> later

let rec _downwards tree later =
  match tree with
  | Fork (low, key, value, high, _) -> _downwards high (At (key, value, low, later))
  | Leaf -> later

let rec _to_seq enter cursor () =
  match cursor with
  | At (key, value, next, later) -> Seq.Cons ((key, value), _to_seq enter (enter next later))
  | Done -> Seq.Nil

module Make (Ord : OrderedType) = struct
  let empty = Leaf
  let is_empty tree = tree == Leaf
  let singleton = _singleton

  let rec find wanted = function
    | Fork (low, key, value, high, _) ->
      let order = Ord.compare wanted key in
      if order < 0 then find wanted low else if order > 0 then find wanted high else value
    | Leaf -> raise Not_found

  let rec find_opt wanted = function
    | Fork (low, key, value, high, _) ->
      let order = Ord.compare wanted key in
      if order < 0 then find_opt wanted low else if order > 0 then find_opt wanted high else Some value
    | Leaf -> None

  let rec mem wanted = function
    | Fork (low, key, _, high, _) ->
      let order = Ord.compare wanted key in
      if order < 0 then mem wanted low else if order > 0 then mem wanted high else true
    | Leaf -> false

  let rec add new_key new_value tree =
    match tree with
    | Fork (low, key, value, high, height) ->
      let order = Ord.compare new_key key in
      if order < 0 then
        let changed = add new_key new_value low in
        if changed == low then tree else _mend changed key value high
      else if order > 0 then
        let changed = add new_key new_value high in
        if changed == high then tree else _mend low key value changed
      else if new_value == value then tree
      else Fork (low, new_key, new_value, high, height)
    | Leaf -> _singleton new_key new_value

  let rec remove unwanted tree =
    match tree with
    | Fork (low, key, value, high, _) ->
      let order = Ord.compare unwanted key in
      if order < 0 then
        let changed = remove unwanted low in
        if changed == low then tree else _mend changed key value high
      else if order > 0 then
        let changed = remove unwanted high in
        if changed == high then tree else _mend low key value changed
      else _append _mend low high
    | Leaf -> Leaf

  let rec update wanted revise tree =
    match tree with
    | Fork (low, key, value, high, height) -> (
      let order = Ord.compare wanted key in
      if order < 0 then
        let changed = update wanted revise low in
        if changed == low then tree else _mend changed key value high
      else if order > 0 then
        let changed = update wanted revise high in
        if changed == high then tree else _mend low key value changed
      else
        match revise (Some value) with
        | Some revised -> if revised == value then tree else Fork (low, wanted, revised, high, height)
        | None -> _append _mend low high)
    | Leaf -> ( match revise None with Some value -> _singleton wanted value | None -> Leaf)

  let rec split pivot = function
    | Fork (low, key, value, high, _) ->
      let order = Ord.compare pivot key in
      if order < 0 then
        let below, found, above = split pivot low in
        below, found, _link above key value high
      else if order > 0 then
        let below, found, above = split pivot high in
        _link low key value below, found, above
      else low, Some value, high
    | Leaf -> Leaf, None, Leaf

  (* The root of the taller tree splits the other. Keys reach [combine] in descending order. *)
  let rec merge combine left right =
    match left, right with
    | Fork (low, key, value, high, height), _ when height >= _height right ->
      let below, other, above = split key right in
      let high = merge combine high above in
      let value = combine key (Some value) other in
      _link_some (merge combine low below) key value high
    | _, Fork (low, key, value, high, _) ->
      let below, other, above = split key left in
      let high = merge combine above high in
      let value = combine key other (Some value) in
      _link_some (merge combine below low) key value high
    | _ -> Leaf

  let rec union combine left right =
    match left, right with
    | Leaf, whole | whole, Leaf -> whole
    | Fork (low, key, value, high, height), _ when height >= _height right -> (
      let below, other, above = split key right in
      let low = union combine low below in
      let high = union combine high above in
      match other with
      | Some other -> _link_some low key (combine key value other) high
      | None -> _link low key value high)
    | _, Fork (low, key, value, high, _) -> (
      let below, other, above = split key left in
      let low = union combine below low in
      let high = union combine above high in
      match other with
      | Some other -> _link_some low key (combine key other value) high
      | None -> _link low key value high)

  let compare compare_values left right =
    let rec from left right =
      match left, right with
      | At (key, value, next, later), At (key', value', next', later') ->
        let order = Ord.compare key key' in
        let order = if order = 0 then compare_values value value' else order in
        if order = 0 then from (_upwards next later) (_upwards next' later') else order
      | At _, Done -> 1
      | Done, At _ -> -1
      | Done, Done -> 0
    in
    from (_upwards left Done) (_upwards right Done)

  let equal are_equal left right = compare (fun a b -> if are_equal a b then 0 else 1) left right = 0
  let iter = _iter
  let fold = _fold
  let exists = _exists
  let for_all holds tree = not (_exists (fun key value -> not (holds key value)) tree)
  let filter = _filter
  let filter_map = _filter_map
  let partition = _partition
  let map transform tree = _mapi (fun _ value -> transform value) tree
  let mapi = _mapi
  let cardinal tree = _count 0 tree
  let bindings tree = _prepend tree []
  let min_binding = _min_binding
  let min_binding_opt tree = if tree == Leaf then None else Some (_min_binding tree)
  let max_binding = _max_binding
  let max_binding_opt tree = if tree == Leaf then None else Some (_max_binding tree)
  let choose = min_binding
  let choose_opt = min_binding_opt
  let find_first_opt holds tree = _find_first holds None tree
  let find_first holds tree = _found (find_first_opt holds tree)
  let find_last_opt holds tree = _find_last holds None tree
  let find_last holds tree = _found (find_last_opt holds tree)
  let to_seq tree = _to_seq _upwards (_upwards tree Done)
  let to_rev_seq tree = _to_seq _downwards (_downwards tree Done)

  let to_seq_from first tree =
    let rec seek later = function
      | Fork (low, key, value, high, _) ->
        let order = Ord.compare key first in
        if order < 0 then seek later high
        else seek (At (key, value, high, later)) (if order = 0 then Leaf else low)
      | Leaf -> later
    in
    _to_seq _upwards (seek Done tree)

  let add_seq pairs tree = Seq.fold_left (fun tree (key, value) -> add key value tree) tree pairs
  let of_seq pairs = add_seq pairs Leaf
end
