exception Plain
exception One of int
exception Two of int * string
exception Pair of (int * string)
let all = [ Plain; One 1; Two (1, ""); Pair (1, "") ]
(* --- *)
exception Original of int * int
exception Alias = Original
exception Missing = Not_found
let f = function Alias (a, b) -> a + b | _ -> 0
(* --- *)
exception Located of { line : int; mutable seen : bool }
let f g = try g () with Located r -> r.seen <- true; r.line
(* --- *)
exception Located of { line : int }
exception Alias = Located
let e = Alias { line = 1 }
(* --- *)
let find (type a) (items : a list) =
  let exception Found of a in
  try List.iter (fun x -> raise (Found x)) items; None with Found x -> Some x
(* --- *)
let f () =
  let exception Local of int in
  Local 1
(* --- *)
exception Poly of { id : 'a. 'a -> 'a }
let f = function Poly { id } -> (id 1, id "a") | e -> raise e
(* --- *)
let f g = match g () with n -> n + 1 | exception Failure s -> String.length s
let h g = match g () with None | exception Not_found -> 0 | Some n -> n
(* --- *)
let place = function Match_failure p | Assert_failure p -> p | _ -> ("", 0, 0)
(* --- *)
let f g = try g () with Queue.Empty | Stack.Empty | Lazy.Undefined | Stdlib.Not_found -> ()
(* --- *)
type t = Exit | Stay
let a = Exit
let f () = raise Exit
let g h = try h () with Exit -> Stay
(* --- *)
exception Tagged of [ `A | `B of int ]
exception Nested of exn * exn list
let e = Nested (Tagged `A, [])
(* --- *)
exception E of int
let f () = let exception E of string in E "a"
let e = E 1
