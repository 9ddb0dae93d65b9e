type shape = Dot | Line of int list | Box of int * int | Tri of int * int * int | Name of string
type r = { size : int; mutable hot : bool; cell : int ref }
exception E of int
let rec zip a b = match a, b with [], _ | _, [] -> [] | x :: xs, y :: ys -> (x, y) :: zip xs ys
let shapes = function Box (0, _) -> 0 | Line [1; _; 3] -> 1 | Tri (_, 1, _) -> 2 | Name ("" | "<a&\"b>") -> 3 | Dot -> 4
let records r = match r with { size = 0; hot = true } -> 0 | { cell = { contents = -1 } } -> 1 | { size } when size > 9 -> 2 | _ -> 3
let chars = function 'a' .. 'z' -> 0 | '\n' | '_' -> 1 | _ -> 2
let arrays = function [||] -> 0 | [| _; 1.5 |] -> 1 | _ -> 2
let forced = function lazy (Some ()) -> 0 | lazy None -> 1
let outcome f = match f () with Ok true -> 0 | Error `A -> 1 | exception E 1 -> 2 | exception Exit -> 3
let handled = try 1 with Not_found -> 2 | Failure "x" -> 3
let dead x = if false then (match x with true -> 0 | false -> 1) else 2
let first (x :: _) (a, b) () = let Some y = x in let c, [d] = a, b in y
let positive = function n when n > 0 -> n
let local f = let exception L in try f () with Exit -> 0 | L -> 1
let fizz n = match n mod 3, n mod 5 with 0, 0 -> "fizzbuzz" | 0, _ -> "fizz" | _, 0 -> "buzz" | _ -> ""
let () = ignore (fizz 1, chars 'a', chars 'b'); ignore (match 1 with 0 -> 0 | _ -> 1)
let (Some p, q) = (Some 1, 2)
let empties = function Name "" -> 0 | Line [] -> 1 | _ -> 2
let dropped = function _, 0 -> 0 | Name "a", 1 -> 1 | Name "", 2 -> 2
