(* Lists. A function that is given to one of these meets the elements in OCaml's order. *)

let cons first rest = first :: rest
let hd = function first :: _ -> first | [] -> failwith "hd"
let tl = function _ :: rest -> rest | [] -> failwith "tl"
let append front back = front @ back

let rec fold_left combine total = function
  | first :: rest -> fold_left combine (combine total first) rest
  | [] -> total

let rec _count_from count = function
  | _ :: rest -> _count_from (count + 1) rest
  | [] -> count

let length items = _count_from 0 items

let rec rev_append items onto =
  match items with
  | first :: rest -> rev_append rest (first :: onto)
  | [] -> onto

let rev items = rev_append items []

let rec iter visit = function
  | first :: rest -> visit first; iter visit rest
  | [] -> ()

let rec map transform = function
  | first :: rest ->
    let image = transform first in
    image :: map transform rest
  | [] -> []

let rec compare_lengths left right =
  match left, right with
  | _ :: left, _ :: right -> compare_lengths left right
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1

let rec compare_length_with items count =
  match items with
  | _ :: rest -> if count > 0 then compare_length_with rest (count - 1) else 1
  | [] -> Stdlib.compare 0 count

let rec _skip count items =
  match items with
  | _ :: rest when count > 0 -> _skip (count - 1) rest
  | _ -> items

let nth items index =
  if index < 0 then invalid_arg "List.nth"
  else match _skip index items with item :: _ -> item | [] -> failwith "nth"

let nth_opt items index =
  if index < 0 then invalid_arg "List.nth"
  else match _skip index items with item :: _ -> Some item | [] -> None

let rec _init index count make made =
  if index < count then _init (index + 1) count make (make index :: made) else rev made

let init count make = if count < 0 then invalid_arg "List.init" else _init 0 count make []
let concat lists = fold_left (fun back front -> front @ back) [] (rev lists)
let flatten = concat

(* Traversals. *)

let rec _iteri index visit = function
  | first :: rest -> visit index first; _iteri (index + 1) visit rest
  | [] -> ()

let iteri visit items = _iteri 0 visit items

let rec _mapi index transform = function
  | first :: rest ->
    let image = transform index first in
    image :: _mapi (index + 1) transform rest
  | [] -> []

let mapi transform items = _mapi 0 transform items

let rec _rev_map transform images = function
  | first :: rest -> _rev_map transform (transform first :: images) rest
  | [] -> images

let rev_map transform items = _rev_map transform [] items

let filter_map transform items =
  let keep kept item = match transform item with Some image -> image :: kept | None -> kept in
  rev (fold_left keep [] items)

let concat_map expand items =
  rev (fold_left (fun found item -> rev_append (expand item) found) [] items)

let rec _fold_left_map step total images = function
  | first :: rest ->
    let total, image = step total first in
    _fold_left_map step total (image :: images) rest
  | [] -> total, rev images

let fold_left_map step total items = _fold_left_map step total [] items

let rec fold_right combine items total =
  match items with
  | first :: rest -> combine first (fold_right combine rest total)
  | [] -> total

(* Two lists at once. Unequal lengths are noticed only when one list runs out. *)

let rec _fold_pairs caller combine total left right =
  match left, right with
  | a :: left, b :: right -> _fold_pairs caller combine (combine total a b) left right
  | [], [] -> total
  | _ -> invalid_arg caller

let fold_left2 combine total left right = _fold_pairs "List.fold_left2" combine total left right
let iter2 visit left right = _fold_pairs "List.iter2" (fun () a b -> visit a b; ()) () left right

let _rev_map_pairs caller transform left right =
  _fold_pairs caller (fun images a b -> transform a b :: images) [] left right

let rev_map2 transform left right = _rev_map_pairs "List.rev_map2" transform left right
let map2 transform left right = rev (_rev_map_pairs "List.map2" transform left right)
let combine left right = rev (_rev_map_pairs "List.combine" (fun a b -> a, b) left right)
let split pairs = fold_left (fun (left, right) (a, b) -> a :: left, b :: right) ([], []) (rev pairs)

let rec fold_right2 combine left right total =
  match left, right with
  | a :: left, b :: right -> combine a b (fold_right2 combine left right total)
  | [], [] -> total
  | _ -> invalid_arg "List.fold_right2"

let rec for_all2 holds left right =
  match left, right with
  | a :: left, b :: right -> holds a b && for_all2 holds left right
  | [], [] -> true
  | _ -> invalid_arg "List.for_all2"

let rec exists2 holds left right =
  match left, right with
  | a :: left, b :: right -> holds a b || exists2 holds left right
  | [], [] -> false
  | _ -> invalid_arg "List.exists2"

(* Searching. *)

let rec for_all holds = function first :: rest -> holds first && for_all holds rest | [] -> true
let rec exists holds = function first :: rest -> holds first || exists holds rest | [] -> false

let rec mem item = function
  | first :: rest -> Stdlib.compare first item = 0 || mem item rest
  | [] -> false

let rec memq item = function first :: rest -> first == item || memq item rest | [] -> false

let rec find wanted = function
  | first :: rest -> if wanted first then first else find wanted rest
  | [] -> raise Not_found

let rec find_opt wanted = function
  | first :: rest -> if wanted first then Some first else find_opt wanted rest
  | [] -> None

let rec find_map attempt = function
  | first :: rest -> (match attempt first with None -> find_map attempt rest | found -> found)
  | [] -> None

let rec _filter wanted kept = function
  | first :: rest -> _filter wanted (if wanted first then first :: kept else kept) rest
  | [] -> rev kept

let filter wanted items = _filter wanted [] items
let find_all = filter

let rec _filteri index wanted kept = function
  | first :: rest ->
    _filteri (index + 1) wanted (if wanted index first then first :: kept else kept) rest
  | [] -> rev kept

let filteri wanted items = _filteri 0 wanted [] items

let rec _partition wanted kept others = function
  | first :: rest ->
    if wanted first then _partition wanted (first :: kept) others rest
    else _partition wanted kept (first :: others) rest
  | [] -> rev kept, rev others

let partition wanted items = _partition wanted [] [] items

let partition_map classify items =
  let place (lefts, rights) item =
    match classify item with
    | Either.Left left -> left :: lefts, rights
    | Either.Right right -> lefts, right :: rights
  in
  let lefts, rights = fold_left place ([], []) items in
  rev lefts, rev rights

(* Association lists. *)

let rec _from_key key pairs =
  match pairs with
  | (other, _) :: rest when Stdlib.compare other key <> 0 -> _from_key key rest
  | _ -> pairs

let rec _from_identical key pairs =
  match pairs with
  | (other, _) :: rest when other != key -> _from_identical key rest
  | _ -> pairs

let _first_value = function (_, value) :: _ -> value | [] -> raise Not_found
let _first_value_opt = function (_, value) :: _ -> Some value | [] -> None
let assoc key pairs = _first_value (_from_key key pairs)
let assq key pairs = _first_value (_from_identical key pairs)
let assoc_opt key pairs = _first_value_opt (_from_key key pairs)
let assq_opt key pairs = _first_value_opt (_from_identical key pairs)
let mem_assoc key pairs = _from_key key pairs != []
let mem_assq key pairs = _from_identical key pairs != []

let rec _remove_first unwanted = function
  | first :: rest -> if unwanted first then rest else first :: _remove_first unwanted rest
  | [] -> []

let remove_assoc key pairs = _remove_first (fun (other, _) -> Stdlib.compare other key = 0) pairs
let remove_assq key pairs = _remove_first (fun (other, _) -> other == key) pairs

(* Sorting. A merge reverses its lists, so each level of the sort runs opposite to the one below:
   [up] says whether the lists at hand ascend. *)

let _precedes up order a b = if order a b <= 0 then up else not up

let rec _merge_reversed up order left right merged =
  match left, right with
  | a :: after_a, b :: after_b ->
    if _precedes up order a b then _merge_reversed up order after_a right (a :: merged)
    else _merge_reversed up order left after_b (b :: merged)
  | [], rest | rest, [] -> rev_append rest merged

let merge order left right = rev (_merge_reversed true order left right [])

let _sort_three up order a b c =
  if _precedes up order a b then
    if _precedes up order b c then [a; b; c]
    else if _precedes up order a c then [a; c; b]
    else [c; a; b]
  else if _precedes up order a c then [b; a; c]
  else if _precedes up order b c then [b; c; a]
  else [c; b; a]

(* Sorts the first [count] items, at least two, and gives the others too. *)
let rec _sort_front up order count = function
  | a :: b :: rest when count = 2 -> (if _precedes up order a b then [a; b] else [b; a]), rest
  | a :: b :: c :: rest when count = 3 -> _sort_three up order a b c, rest
  | items ->
    let left, items = _sort_front (not up) order (count / 2) items in
    let right, items = _sort_front (not up) order (count - count / 2) items in
    _merge_reversed (not up) order left right [], items

let sort order = function
  | ([] | [_]) as items -> items
  | items -> fst (_sort_front true order (length items) items)

let stable_sort = sort
let fast_sort = sort

(* The same scheme without duplicates. Which of two equal items survives is as in OCaml. *)

let _rank up order a b =
  let sign = order a b in
  if sign = 0 then 0 else if (sign < 0) = up then -1 else 1

let rec _union_reversed up order left right merged =
  match left, right with
  | a :: after_a, b :: after_b -> (
    match _rank up order a b with
    | 0 -> _union_reversed up order after_a after_b (a :: merged)
    | -1 -> _union_reversed up order after_a right (a :: merged)
    | _ -> _union_reversed up order left after_b (b :: merged))
  | [], rest | rest, [] -> rev_append rest merged

let _distinct_two rank a b = match rank a b with 0 -> [a] | -1 -> [a; b] | _ -> [b; a]

let _distinct_three rank a b c =
  let insert_last low high =
    match rank high c with
    | 0 -> [low; high]
    | -1 -> [low; high; c]
    | _ -> _distinct_two rank low c @ [high]
  in
  match rank a b with 0 -> _distinct_two rank b c | -1 -> insert_last a b | _ -> insert_last b a

let rec _distinct_front up order count = function
  | a :: b :: rest when count = 2 -> _distinct_two (_rank up order) a b, rest
  | a :: b :: c :: rest when count = 3 -> _distinct_three (_rank up order) a b c, rest
  | items ->
    let left, items = _distinct_front (not up) order (count / 2) items in
    let right, items = _distinct_front (not up) order (count - count / 2) items in
    _union_reversed (not up) order left right [], items

let sort_uniq order = function
  | ([] | [_]) as items -> items
  | items -> fst (_distinct_front true order (length items) items)

(* Comparing and converting. *)

let rec equal same left right =
  match left, right with
  | a :: left, b :: right -> same a b && equal same left right
  | [], [] -> true
  | _ -> false

let rec compare order left right =
  match left, right with
  | a :: left, b :: right -> (match order a b with 0 -> compare order left right | sign -> sign)
  | _ -> compare_lengths left right

let rec to_seq items () =
  match items with first :: rest -> Seq.Cons (first, to_seq rest) | [] -> Seq.Nil

let of_seq items = rev (Seq.fold_left (fun seen item -> item :: seen) [] items)

let is_empty = function [] -> true | _ :: _ -> false
let singleton item = [item]

let rec _take count taken = function
  | first :: rest when count > 0 -> _take (count - 1) (first :: taken) rest
  | _ -> rev taken

let take count items = if count < 0 then invalid_arg "List.take" else _take count [] items
let drop count items = if count < 0 then invalid_arg "List.drop" else _skip count items

let rec _take_while wanted taken = function
  | first :: rest when wanted first -> _take_while wanted (first :: taken) rest
  | _ -> rev taken

let take_while wanted items = _take_while wanted [] items

let rec drop_while unwanted = function
  | first :: rest when unwanted first -> drop_while unwanted rest
  | items -> items

let rec _find_mapi index attempt = function
  | first :: rest -> (
    match attempt index first with None -> _find_mapi (index + 1) attempt rest | found -> found)
  | [] -> None

let find_mapi attempt items = _find_mapi 0 attempt items

let find_index wanted items =
  find_mapi (fun index item -> if wanted item then Some index else None) items
