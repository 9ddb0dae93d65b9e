(* Optional values. *)

let none = None
let some content = Some content
let value option default = match option with Some content -> content | None -> default
let get = function Some content -> content | None -> invalid_arg "option is None"
let bind option continue = match option with Some content -> continue content | None -> None
let join = function Some inner -> inner | None -> None
let map transform = function Some content -> Some (transform content) | None -> None
let fold none some = function Some content -> some content | None -> none
let iter visit = function Some content -> visit content | None -> ()
let is_some = function Some _ -> true | None -> false
let is_none = function Some _ -> false | None -> true

let equal same left right =
  match left, right with Some a, Some b -> same a b | _ -> is_some left = is_some right

let compare order left right =
  match left, right with
  | Some a, Some b -> order a b
  | _ -> Stdlib.compare (is_some left) (is_some right)

let to_result none = function Some content -> Ok content | None -> Error none
let to_list = function Some content -> [content] | None -> []
let to_seq option = List.to_seq (to_list option)
