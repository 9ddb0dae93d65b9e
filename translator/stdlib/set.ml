(* Sets: the trees of map.ml, with no room for values. *)

type 'a tree = Leaf | Fork of 'a tree * 'a * 'a tree * int

(* A place in a traversal: the next item, the subtree after it, and what follows that. *)
type 'a cursor = Done | At of 'a * 'a tree * 'a cursor

(* Building. *)

let _height = function Fork (_, _, _, height) -> height | Leaf -> 0
let _singleton item = Fork (Leaf, item, Leaf, 1)

let _fork low item high =
  let a = _height low and b = _height high in
  Fork (low, item, high, (if a < b then b else a) + 1)

let _lift_low low item high =
  match low with
  | Fork (outer, top, Fork (a, middle, b, height), _) when height > _height outer ->
    _fork (_fork outer top a) middle (_fork b item high)
  | Fork (outer, top, inner, _) -> _fork outer top (_fork inner item high)
  | Leaf -> _fork low item high

let _lift_high low item high =
  match high with
  | Fork (Fork (a, middle, b, height), top, outer, _) when height > _height outer ->
    _fork (_fork low item a) middle (_fork b top outer)
  | Fork (inner, top, outer, _) -> _fork (_fork low item inner) top outer
  | Leaf -> _fork low item high

(* For subtrees whose heights differ by at most three. *)
let _mend low item high =
  let a = _height low and b = _height high in
  if a < b then if b - a > 2 then _lift_high low item high else Fork (low, item, high, b + 1)
  else if a - b > 2 then _lift_low low item high
  else Fork (low, item, high, a + 1)

(* For subtrees of any heights. *)
let rec _link low item high =
  match low, high with
  | Fork (a, top, b, height), _ when high == Leaf || height > _height high + 2 ->
    _mend a top (_link b item high)
  | _, Fork (a, top, b, height) when low == Leaf || height > _height low + 2 ->
    _mend (_link low item a) top b
  | _ -> _fork low item high

let rec _min_elt = function
  | Fork (Leaf, item, _, _) -> item
  | Fork (low, _, _, _) -> _min_elt low
  | Leaf -> raise Not_found

let rec _max_elt = function
  | Fork (_, item, Leaf, _) -> item
  | Fork (_, _, high, _) -> _max_elt high
  | Leaf -> raise Not_found

let rec _without_min = function
  | Fork (Leaf, _, high, _) -> high
  | Fork (low, item, high, _) -> _mend (_without_min low) item high
  | Leaf -> Leaf

(* The two trees under the least item of the second, by [_mend] or [_link]. *)
let _append attach low high =
  if low == Leaf then high
  else if high == Leaf then low
  else attach low (_min_elt high) (_without_min high)

(* The tree of the items from [first] to before [last], which are in order. *)
let rec _of_range items first last =
  if first = last then Leaf
  else
    let middle = (first + last) / 2 in
    _fork (_of_range items first middle) items.(middle) (_of_range items (middle + 1) last)

(* Traversing. *)

let rec _iter visit = function
  | Fork (low, item, high, _) -> _iter visit low; visit item; _iter visit high
  | Leaf -> ()

let rec _fold combine tree total =
  match tree with
  | Fork (low, item, high, _) -> _fold combine high (combine item (_fold combine low total))
  | Leaf -> total

let rec _exists holds = function
  | Fork (low, item, high, _) -> holds item || _exists holds low || _exists holds high
  | Leaf -> false

let rec _filter wanted = function
  | Fork (low, item, high, _) as tree ->
    let new_low = _filter wanted low in
    let is_wanted = wanted item in
    let new_high = _filter wanted high in
    if not is_wanted then _append _link new_low new_high
    else if new_low == low && new_high == high then tree
    else _link new_low item new_high
  | Leaf -> Leaf

let rec _partition wanted = function
  | Fork (low, item, high, _) ->
    let low_in, low_out = _partition wanted low in
    let is_wanted = wanted item in
    let high_in, high_out = _partition wanted high in
    if is_wanted then _link low_in item high_in, _append _link low_out high_out
    else _append _link low_in high_in, _link low_out item high_out
  | Leaf -> Leaf, Leaf

let rec _count total = function
  | Fork (low, _, high, _) -> _count (_count (total + 1) low) high
  | Leaf -> total

let rec _prepend tree later =
  match tree with Fork (low, item, high, _) -> _prepend low (item :: _prepend high later) | Leaf -> later

let rec _find_first holds best = function
  | Fork (low, item, high, _) ->
    if holds item then _find_first holds (Some item) low else _find_first holds best high
  | Leaf -> best

let rec _find_last holds best = function
  | Fork (low, item, high, _) ->
    if holds item then _find_last holds (Some item) high else _find_last holds best low
  | Leaf -> best

let _found = function Some answer -> answer | None -> raise Not_found

let rec _upwards tree later =
  match tree with Fork (low, item, high, _) -> _upwards low (At (item, high, later)) | Leaf -> later

let rec _downwards tree later =
  match tree with Fork (low, item, high, _) -> _downwards high (At (item, low, later)) | Leaf -> later

let rec _to_seq enter cursor () =
  match cursor with
  | At (item, next, later) -> Seq.Cons (item, _to_seq enter (enter next later))
  | Done -> Seq.Nil

module Make (Ord : OrderedType) = struct
  let empty = Leaf
  let is_empty tree = tree == Leaf
  let singleton = _singleton

  let rec mem wanted = function
    | Fork (low, item, high, _) ->
      let order = Ord.compare wanted item in
      if order < 0 then mem wanted low else if order > 0 then mem wanted high else true
    | Leaf -> false

  let rec find_opt wanted = function
    | Fork (low, item, high, _) ->
      let order = Ord.compare wanted item in
      if order < 0 then find_opt wanted low else if order > 0 then find_opt wanted high else Some item
    | Leaf -> None

  let find wanted tree = _found (find_opt wanted tree)

  let rec add new_item tree =
    match tree with
    | Fork (low, item, high, _) ->
      let order = Ord.compare new_item item in
      if order < 0 then
        let changed = add new_item low in
        if changed == low then tree else _mend changed item high
      else if order > 0 then
        let changed = add new_item high in
        if changed == high then tree else _mend low item changed
      else tree
    | Leaf -> _singleton new_item

  let rec remove unwanted tree =
    match tree with
    | Fork (low, item, high, _) ->
      let order = Ord.compare unwanted item in
      if order < 0 then
        let changed = remove unwanted low in
        if changed == low then tree else _mend changed item high
      else if order > 0 then
        let changed = remove unwanted high in
        if changed == high then tree else _mend low item changed
      else _append _mend low high
    | Leaf -> Leaf

  let rec split pivot = function
    | Fork (low, item, high, _) ->
      let order = Ord.compare pivot item in
      if order < 0 then
        let below, is_present, above = split pivot low in
        below, is_present, _link above item high
      else if order > 0 then
        let below, is_present, above = split pivot high in
        _link low item below, is_present, above
      else low, true, high
    | Leaf -> Leaf, false, Leaf

  (* The root of the taller tree splits the other. *)
  let rec union left right =
    match left, right with
    | Leaf, whole | whole, Leaf -> whole
    | _, Fork (_, only, _, 1) -> add only left
    | Fork (_, only, _, 1), _ -> add only right
    | Fork (low, item, high, height), _ when height >= _height right ->
      let below, _, above = split item right in
      _link (union low below) item (union high above)
    | _, Fork (low, item, high, _) ->
      let below, _, above = split item left in
      _link (union below low) item (union above high)

  let rec inter left right =
    match left with
    | Fork (low, item, high, _) when right != Leaf ->
      let below, is_shared, above = split item right in
      let high = inter high above in
      let low = inter low below in
      if is_shared then _link low item high else _append _link low high
    | _ -> Leaf

  let rec diff left right =
    match left with
    | Fork (low, item, high, _) when right != Leaf ->
      let below, is_shared, above = split item right in
      let high = diff high above in
      let low = diff low below in
      if is_shared then _append _link low high else _link low item high
    | _ -> left

  let rec disjoint left right =
    match left with
    | Fork (low, item, high, _) when right != Leaf ->
      let below, is_shared, above = split item right in
      (not is_shared) && disjoint low below && disjoint high above
    | _ -> true

  (* Both trees are searched only where they overlap, and neither is rebuilt. *)
  let rec subset part whole =
    match part, whole with
    | Fork (low, item, high, _), Fork (whole_low, pivot, whole_high, _) ->
      let order = Ord.compare item pivot in
      if order < 0 then mem item whole_low && subset low whole_low && subset high whole
      else if order > 0 then mem item whole_high && subset high whole_high && subset low whole
      else subset low whole_low && subset high whole_high
    | _ -> part == Leaf

  let compare left right =
    let rec from left right =
      match left, right with
      | At (item, next, later), At (item', next', later') ->
        let order = Ord.compare item item' in
        if order = 0 then from (_upwards next later) (_upwards next' later') else order
      | At _, Done -> 1
      | Done, At _ -> -1
      | Done, Done -> 0
    in
    from (_upwards left Done) (_upwards right Done)

  let equal left right = compare left right = 0

  let rec filter_map transform tree =
    match tree with
    | Fork (low, item, high, _) -> (
      let new_low = filter_map transform low in
      let image = transform item in
      let new_high = filter_map transform high in
      let are_ordered low item high =
        (low == Leaf || Ord.compare (_max_elt low) item < 0)
        && (high == Leaf || Ord.compare item (_min_elt high) < 0)
      in
      let unite low item high =
        if are_ordered low item high then _link low item high else union low (add item high)
      in
      match image with
      | Some image when image == item && new_low == low && new_high == high -> tree
      | Some image -> unite new_low image new_high
      | None -> _append unite new_low new_high)
    | Leaf -> Leaf

  let map transform tree = filter_map (fun item -> Some (transform item)) tree
  let iter = _iter
  let fold = _fold
  let exists = _exists
  let for_all holds tree = not (_exists (fun item -> not (holds item)) tree)
  let filter = _filter
  let partition = _partition
  let cardinal tree = _count 0 tree
  let elements tree = _prepend tree []
  let min_elt = _min_elt
  let min_elt_opt tree = if tree == Leaf then None else Some (_min_elt tree)
  let max_elt = _max_elt
  let max_elt_opt tree = if tree == Leaf then None else Some (_max_elt tree)
  let choose = min_elt
  let choose_opt = min_elt_opt
  let find_first_opt holds tree = _find_first holds None tree
  let find_first holds tree = _found (find_first_opt holds tree)
  let find_last_opt holds tree = _find_last holds None tree
  let find_last holds tree = _found (find_last_opt holds tree)

  (* A few items are added sooner than they are sorted. *)
  let of_list items =
    if List.compare_length_with items 5 <= 0 then List.fold_left (fun tree item -> add item tree) Leaf items
    else
      let sorted = Array.of_list (List.sort_uniq Ord.compare items) in
      _of_range sorted 0 (Array.length sorted)

  let to_seq tree = _to_seq _upwards (_upwards tree Done)
  let to_rev_seq tree = _to_seq _downwards (_downwards tree Done)

  let to_seq_from first tree =
    let rec seek later = function
      | Fork (low, item, high, _) ->
        let order = Ord.compare item first in
        if order < 0 then seek later high
        else seek (At (item, high, later)) (if order = 0 then Leaf else low)
      | Leaf -> later
    in
    _to_seq _upwards (seek Done tree)

  let add_seq items tree = Seq.fold_left (fun tree item -> add item tree) tree items
  let of_seq items = add_seq items Leaf
end
