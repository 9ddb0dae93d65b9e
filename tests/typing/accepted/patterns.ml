let f = function None as x -> x | Some n -> Some (string_of_int n)
(* --- *)
let f = function [] as l -> l | _ :: _ -> [ "a" ]
(* --- *)
let map f = function Ok x -> Ok (f x) | Error _ as e -> e
(* --- *)
type 'a t = A | B | C of 'a
let erase = function (A | B) as x -> x | C _ -> A
let keep = function (A | C _) as x -> x | B -> B
(* --- *)
let f = function (None, n) as pair -> pair | Some _, n -> (None, n + 1)
(* --- *)
let f = function Some None as x -> x | _ -> None
(* --- *)
type ('a, 'b) r = { a : 'a option; b : 'b }
let f = function { a = None; _ } as r -> r | r -> { r with a = None }
(* --- *)
type 'a r = { mutable a : 'a option }
let f = function { a = None } as r -> r | _ -> { a = None }
(* --- *)
let f = function (None : int option) as x -> x | _ -> None
(* --- *)
let f = function None as x -> (x = Some 1, x = Some "a") | _ -> (false, false)
(* --- *)
let f = function [||] as a -> a | _ -> [||]
let g = function lazy None as l -> l | _ -> lazy None
(* --- *)
let f = function x, None | _, Some x -> x
let g = function x, y, true | y, x, false -> (x, y)
(* --- *)
let f = function Ok x | Error x -> x
let g = function [ x ] | [ _; x ] | _ :: _ :: x :: _ -> Some x | [] -> None
(* --- *)
let f = function 'a' .. 'z', -1, 1.5, "s", () -> true | _ -> false
(* --- *)
let f = function [| a; b |] -> a + b | _ -> 0
let g (lazy x) = x
let h (lazy (lazy (a, _))) = a
(* --- *)
let f = function (a, b) as p when a = b -> p | a, b -> (b, a)
let (first, _) as whole = (1, [])
(* --- *)
let f ((x : int) | x) = x
let g (_ as a as b) = (a, b)
(* --- *)
let f = function ((None : _ option) as x) -> x | Some 1 -> None
let f1 = function ((None : _ option) as x) -> x | Some _ -> None
let f2 (y : int option) = match y with ((None : _ option) as x) -> x | Some _ -> None
let f3 (y : int option) = match y with ((None : 'a option) as x) -> x | Some _ -> None
let f4 = function Some ((None : _ option) as x) -> x | _ -> Some "a"
let (None : _ option) as x5 = (None : int option)
let f6 = function (((None : _ option), 1) as x) -> x | (Some 1, _) -> None, 2
let f7 (y: int option)= match y with ((z : _ option) as x) -> x
