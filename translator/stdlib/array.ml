(* Arrays, besides the primitives. *)

let create = make
let unsafe_get = get
let unsafe_set = set
let create_float count = if count < 0 then invalid_arg "Float.Array.create" else make count 0.
let make_float = create_float
let copy source = sub source 0 (length source)
let fill target start count value = _fill target (start, count) value
let blit source from target onto count = _blit source target (from, onto, count)

let init count element =
  if count < 0 then invalid_arg "Array.init"
  else if count = 0 then [||]
  else begin
    let result = make count (element 0) in
    for i = 1 to count - 1 do set result i (element i) done;
    result
  end

let make_matrix rows columns value =
  let matrix = make rows [||] in
  for i = 0 to rows - 1 do set matrix i (make columns value) done;
  matrix

let create_matrix = make_matrix

(* Traversals. *)

let iter visit items = for i = 0 to length items - 1 do visit (get items i) done
let iteri visit items = for i = 0 to length items - 1 do visit i (get items i) done
let map transform items = init (length items) (fun i -> transform (get items i))
let mapi transform items = init (length items) (fun i -> transform i (get items i))

let rec _fold_from i combine total items =
  if i < length items then _fold_from (i + 1) combine (combine total (get items i)) items else total

let fold_left combine total items = _fold_from 0 combine total items

let rec _fold_down_from i combine items total =
  if i < 0 then total else _fold_down_from (i - 1) combine items (combine (get items i) total)

let fold_right combine items total = _fold_down_from (length items - 1) combine items total

let fold_left_map step total items =
  let total = ref total in
  let images = map (fun item -> let next, image = step !total item in total := next; image) items in
  !total, images

(* Searching. *)

let rec _first_from i wanted count =
  if i >= count then -1 else if wanted i then i else _first_from (i + 1) wanted count

let exists holds items = _first_from 0 (fun i -> holds (get items i)) (length items) >= 0
let for_all holds items = _first_from 0 (fun i -> not (holds (get items i))) (length items) < 0
let mem item items = exists (fun other -> compare other item = 0) items
let memq item items = exists (fun other -> other == item) items

let rec _find_map_from i attempt items =
  if i >= length items then None
  else match attempt (get items i) with None -> _find_map_from (i + 1) attempt items | found -> found

let find_map attempt items = _find_map_from 0 attempt items
let find_opt wanted items = find_map (fun item -> if wanted item then Some item else None) items

(* Two arrays at once. *)

let _common_length complaint left right =
  if length left = length right then length left else invalid_arg complaint

let iter2 visit left right =
  let count = _common_length "Array.iter2: arrays must have the same length" left right in
  for i = 0 to count - 1 do visit (get left i) (get right i) done

let map2 transform left right =
  let count = _common_length "Array.map2: arrays must have the same length" left right in
  init count (fun i -> transform (get left i) (get right i))

let exists2 holds left right =
  let count = _common_length "Array.exists2" left right in
  _first_from 0 (fun i -> holds (get left i) (get right i)) count >= 0

let for_all2 holds left right =
  let count = _common_length "Array.for_all2" left right in
  _first_from 0 (fun i -> not (holds (get left i) (get right i))) count < 0

let combine left right =
  init (_common_length "Array.combine" left right) (fun i -> get left i, get right i)

let split pairs = map fst pairs, map snd pairs

(* [sort] is not stable, so programs can see its method. Like OCaml's, it is a bottom-up heap sort
   on a ternary heap, which leaves equal elements in the same places. *)

let _larger order heap i j = if order (get heap i) (get heap j) < 0 then j else i

(* The largest child of a node, or -1 at a leaf. *)
let _largest_child order heap size node =
  let first = 3 * node + 1 in
  match size - first with
  | 1 -> first
  | 2 -> _larger order heap first (first + 1)
  | room when room > 2 -> _larger order heap (_larger order heap first (first + 1)) (first + 2)
  | _ -> -1

let rec _sink order heap hole item =
  let child = _largest_child order heap (length heap) hole in
  if child >= 0 && order (get heap child) item > 0 then begin
    set heap hole (get heap child);
    _sink order heap child item
  end
  else set heap hole item

let rec _hole_to_leaf order heap size hole =
  let child = _largest_child order heap size hole in
  if child < 0 then hole
  else begin
    set heap hole (get heap child);
    _hole_to_leaf order heap size child
  end

let rec _rise order heap hole item =
  let parent = (hole - 1) / 3 in
  if hole > 0 && order (get heap parent) item < 0 then begin
    set heap hole (get heap parent);
    _rise order heap parent item
  end
  else set heap hole item

let sort order heap =
  for node = (length heap + 1) / 3 - 1 downto 0 do _sink order heap node (get heap node) done;
  for last = length heap - 1 downto 1 do
    let displaced = get heap last in
    set heap last (get heap 0);
    _rise order heap (_hole_to_leaf order heap last 0) displaced
  done

(* [stable_sort] is a merge sort whose levels alternate between the array and a copy of it. *)

let rec _insert order items low hole item =
  if hole > low && order (get items (hole - 1)) item > 0 then begin
    set items hole (get items (hole - 1));
    _insert order items low (hole - 1) item
  end
  else set items hole item

let rec _merge order source target left middle right high =
  let next = left + right - middle in
  if left = middle then blit source right target next (high - right)
  else if right = high then blit source left target next (middle - left)
  else if order (get source left) (get source right) <= 0 then begin
    set target next (get source left);
    _merge order source target (left + 1) middle right high
  end
  else begin
    set target next (get source right);
    _merge order source target left middle (right + 1) high
  end

let rec _merge_sort order spare target low high =
  if high - low <= 5 then
    for i = low + 1 to high - 1 do _insert order target low i (get target i) done
  else begin
    let middle = (low + high) / 2 in
    _merge_sort order target spare middle high;
    _merge_sort order target spare low middle;
    _merge order spare target low middle middle high
  end

let stable_sort order items = _merge_sort order (copy items) items 0 (length items)
let fast_sort = stable_sort

(* Sequences. *)

let rec _seq_from i element items () =
  if i < length items then Seq.Cons (element i (get items i), _seq_from (i + 1) element items)
  else Seq.Nil

let to_seq items = _seq_from 0 (fun _ item -> item) items
let to_seqi items = _seq_from 0 (fun i item -> i, item) items
let of_seq items = of_list (List.of_seq items)

let init_matrix rows columns element =
  if rows < 0 || columns < 0 then invalid_arg "Array.init_matrix";
  init rows (fun row -> init columns (element row))

let mapi_inplace transform items = iteri (fun i item -> set items i (transform i item)) items
let map_inplace transform items = mapi_inplace (fun _ item -> transform item) items

let find_index wanted items =
  String._found_opt (_first_from 0 (fun i -> wanted (get items i)) (length items))
