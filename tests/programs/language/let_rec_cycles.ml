(* Data of every kind can contain itself. *)
let rec show count list =
  match list with
  | x :: rest when count > 0 -> print_int x; show (count - 1) rest
  | _ -> print_newline ()

let rec ones = 1 :: ones
let rec odds = 1 :: evens and evens = 2 :: 4 :: odds
let rec local = let tail = 6 :: local in let whole = 5 :: tail in whole
let rec chosen = 7 :: (if List.length [] = 0 then chosen else [])
let () = List.iter (show 7) [ones; odds; evens; local; chosen]
let () = Printf.printf "%b %b %d\n" (List.tl ones == ones) (List.tl odds == evens) (List.nth odds 1000)
let () = match odds with [_] | [_; _] -> assert false | _ -> print_int (Hashtbl.hash ones)

type tree = Leaf | Node of tree * int * tree | Many of tree list | Boxed of tree ref | Row of tree array
let rec spine = Node (spine, 1, Node (Leaf, 2, spine))
let rec depth limit = function
  | Node (left, n, right) when limit > 0 -> n + depth (limit - 1) left + depth (limit - 1) right
  | _ -> 0
let rec forest = [Leaf; Many forest]
let rec cell = ref (Boxed cell)
let rec row = [|Row row; Leaf|]
let () = Printf.printf "\n%d %d" (depth 5 spine) (match forest with [_; Many l] -> List.length l | _ -> 0)
let () = match !cell with Boxed inner -> inner := Leaf; Printf.printf " %b" (!cell = Leaf) | _ -> ()
let () = match row.(0) with Row inner -> inner.(1) <- spine; Printf.printf " %d" (depth 1 row.(1)) | _ -> ()

type state = {name : string; next : state; mutable visits : int}
let rec red = {name = "red"; next = green; visits = 0}
and green = {name = "green"; next = red; visits = 0}
let rec copy = {red with next = copy}
let () = red.next.next.visits <- 5
let () = Printf.printf " %s %d %s" red.next.next.next.name red.visits copy.next.next.name

type pair = Pair of (int * pair)
let rec pair = (8, Pair pair)
let rec tag = `Wrap tag
let rec delayed = let self = delayed in lazy (`More self)
exception Again of exn
let rec again = Again again
let () =
  let (_, Pair (n, _)) = pair and (`Wrap (`Wrap inner)) = tag and (lazy (`More self)) = delayed in
  Printf.printf " %d %b %b" n (inner == tag) (self == delayed);
  try raise again with Again (Again _) -> print_endline " caught"

(* Each turn makes a ring of its own. *)
let total = ref 0
let () = for n = 1 to 100_000 do let rec ring = n :: 1 :: ring in total := !total + List.nth ring 2 done
let () = print_int !total
