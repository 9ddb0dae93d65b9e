(* A floatarray is an ordinary array. Its functions differ only in their complaints. *)

let make count x =
  if count < 0 || count > Sys.max_floatarray_length then invalid_arg "Float.Array.create"
  else Array.make count x

let create count = make count 0.
let init count element = if count < 0 then invalid_arg "Float.Array.init" else Array.init count element
let _check caller items start count = String._check caller (Array.length items) start count
let sub items start count = _check "Float.Array.sub" items start count; Array.sub items start count
let fill items start count x = _check "Float.Array.fill" items start count; Array.fill items start count x

let blit source from target onto count =
  _check "Float.array.blit" source from count;
  _check "Float.array.blit" target onto count;
  Array.blit source from target onto count

let iter2 visit left right =
  Array._common_length "Float.Array.iter2: arrays must have the same length" left right;
  Array.iter2 visit left right

let map2 transform left right =
  Array._common_length "Float.Array.map2: arrays must have the same length" left right;
  Array.map2 transform left right

let mem_ieee x items = Array.exists (fun other -> other = x) items
let map_to_array = Array.map
let map_from_array = Array.map

(* The same as their namesakes in [Array]. *)

let length = Array.length
let get = Array.get
let set = Array.set
let unsafe_get = Array.unsafe_get
let unsafe_set = Array.unsafe_set
let append = Array.append
let concat = Array.concat
let copy = Array.copy
let to_list = Array.to_list
let of_list = Array.of_list
let iter = Array.iter
let iteri = Array.iteri
let map = Array.map
let mapi = Array.mapi
let fold_left = Array.fold_left
let fold_right = Array.fold_right
let for_all = Array.for_all
let exists = Array.exists
let mem = Array.mem
let sort = Array.sort
let stable_sort = Array.stable_sort
let fast_sort = Array.fast_sort
let to_seq = Array.to_seq
let to_seqi = Array.to_seqi
let of_seq = Array.of_seq
