(* Values of one of two types. *)

let left content = Left content
let right content = Right content
let is_left = function Left _ -> true | Right _ -> false
let is_right = function Left _ -> false | Right _ -> true
let find_left = function Left content -> Some content | Right _ -> None
let find_right = function Left _ -> None | Right content -> Some content
let map_left transform = function Left content -> Left (transform content) | other -> other
let map_right transform = function Right content -> Right (transform content) | other -> other
let fold left right = function Left content -> left content | Right content -> right content
let iter = fold
let for_all = fold
let map left right either = map_right right (map_left left either)

let equal left right a b =
  match a, b with Left a, Left b -> left a b | Right a, Right b -> right a b | _ -> false

let compare left right a b =
  match a, b with
  | Left a, Left b -> left a b
  | Right a, Right b -> right a b
  | _ -> if is_left a then -1 else 1
