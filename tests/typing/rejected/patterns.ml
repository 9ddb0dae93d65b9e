let f = function
  | 0 -> 0
  | "a" -> 1
(* --- *)
let f = function
  | a, b -> a
  | a, b, c -> b
(* --- *)
let f = function
  | Some x
  | None -> 0
(* --- *)
let f : (int, string) result -> unit = function
  | Ok x
  | Error x -> ()
(* --- *)
let f = function
  | (x,
     x) -> x
(* --- *)
let x = 1
and y = 2
and x = 3
(* --- *)
let f = function
  | x, []
  | _, x -> ()
  | [ 1 ], [ "a" ] -> ()
(* --- *)
let f = function
  | 0 -> true
  | 'a' .. 'z' -> false
(* --- *)
let f = function
  | 0 .. 9 -> true
  | _ -> false
(* --- *)
let f = function
  | n when
      n + 1 -> 0
  | _ -> 1
(* --- *)
let f : int option -> string option = function
  | Some n -> Some (string_of_int n)
  | none -> none
(* --- *)
let f : (int, 'e) result -> (string, 'e) result = function
  | Error e -> Error e
  | Ok _ as ok ->
    ok
(* --- *)
let f : int list -> string list = function
  | ([] | [ _ ]) as short ->
    short
  | _ -> []
(* --- *)
type 'a r = { mutable a : 'a option }
let f : int r -> string r = function
  | { a = None } as r ->
    r
  | _ -> { a = None }
(* --- *)
let f : int array -> string array = function
  | [||] as empty ->
    empty
  | _ -> [||]
(* --- *)
let f = function
  | [| a |] -> a
  | [ a ] -> a
(* --- *)
let f (n : int) =
  match n with
  | lazy m -> m
(* --- *)
let a, b =
  (1, 2, 3)
(* --- *)
let () =
  print_string "a";
  1
(* --- *)
let f = function
  | 0 -> 1 + "body"
  | "pattern" -> 0
(* --- *)
let f = function
  | [ 1;
      2.0 ] -> true
  | _ -> false
(* --- *)
type early = Full of int | Empty
type late = Empty of int
let f () = match failwith "" with
  | (Full n : early) -> n
  | Empty -> 0
