(* A program may declare (::), [], (), true and false, and still use the predefined ones. *)
let first = function List.(::) (a, _) -> a | [] -> 0
let () = print_int (first (List.(::) (2, [])) + first (Stdlib.List.(::) (1, [])))

type 'a same = [] | (::) of 'a * 'a same
let rec sum = function [] -> 0 | x :: rest -> x + sum rest
let () = Printf.printf " %d" (sum [1; 2; 3])

type 'a l = Nil | (::) of 'a * 'a l
let rec len = function Nil -> 0 | _ :: r -> 1 + len r
let () = Printf.printf " %d %b" (len (1 :: 2 :: Nil)) (1 :: Nil < (::) (1, 2 :: Nil))
let rec length (l : int list) = match l with [] -> 0 | _ :: r -> 1 + length r
let () = Printf.printf " %d %d" (length (0 :: List.init 3 succ)) (List.length (1 :: [2]))

type mixed = [] | Stop | (::) of int * mixed
let rec last = function [] -> "nil" | Stop -> "stop" | [_] -> "one" | _ :: r -> last r
let () = Printf.printf " %s %s %s" (last []) (last [1; 2]) (last (1 :: 2 :: Stop))
let () = Printf.printf " %d %d %b" (compare [] Stop) (compare (1 :: Stop) [1]) ([1] = Stop)

type labelled = (::) of int * string
let () = match 4 :: "four" with n :: name -> Printf.printf " %d %s" n name

type answer = false | Maybe | true
let flip = function true -> false | Maybe -> Maybe | false -> true
let () = Printf.printf " %d %d" (compare (flip true) Maybe) (compare (flip false) Maybe)

type 'a stream = (::) of 'a * 'a stream
let rec bits = 0 :: 1 :: bits
let () = match bits with a :: b :: c :: _ -> Printf.printf " %d%d%d" a b c
