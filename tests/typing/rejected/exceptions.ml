exception Fine of int
exception Loose of 'a
(* --- *)
exception Fine of int
exception Loose of _ list
(* --- *)
let f (x : 'a) =
  let exception Found of 'a in
  x
(* --- *)
exception Fine of [ `A ]
exception Loose of [> `A ]
(* --- *)
type t = A
exception Alias = A
(* --- *)
exception Fine
exception Alias = Missing
(* --- *)
exception E of int
let f () =
  raise
    (E "a")
(* --- *)
let f () =
  raise
    "message"
(* --- *)
let f g =
  try g () + 1 with
  | Exit -> 0
  | Not_found -> "a"
(* --- *)
let f g =
  try g () with
  | Exit -> 0
  | None -> 1
(* --- *)
let f g =
  match g () with
  | n -> n + 1
  | exception 0 -> 0
(* --- *)
let f g =
  match g () with
  | exception Exit -> 0
(* --- *)
let f = function
  | 0 -> 0
  | exception Exit -> 1
(* --- *)
let f g =
  match g () with
  | Some (exception Exit) -> 0
  | _ -> 1
(* --- *)
let f () =
  (let exception Local in ());
  raise Local
(* --- *)
exception Located of { line : int }
let f g =
  try g () with
  | Located r ->
    r
(* --- *)
let f = function
  | Failure message -> message
  | Match_failure (file, _) -> file
  | _ -> ""
