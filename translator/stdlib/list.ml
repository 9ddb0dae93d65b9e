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

let rec filter wanted = function
  | first :: rest when wanted first -> first :: filter wanted rest
  | _ :: rest -> filter wanted rest
  | [] -> []
