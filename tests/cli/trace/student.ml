type shape = Circle of int | Rect of int * int
type person = { name : string; mutable age : int }
exception Negative of int list
module Names = Map.Make (String)

let rec fact n = if n = 0 then 1 else n * fact (n - 1)
let add x y = x + y
let sum = List.fold_left ( + ) 0
let shift (x, y) (dx, dy) = (x + dx, y + dy)
let greet ?(word = "hello") ~name () = word ^ " " ^ name
let counter () = let count = ref 0 in fun () -> incr count; !count
let older p = p.age <- p.age + 1; p
let area = function Circle r -> 3 * r * r | Rect (w, h) when w > 0 -> w * h | Rect _ -> 0
let check l = match l with x :: _ when x < 0 -> raise (Negative l) | _ -> Some l
let rec ones = 1 :: ones

let _ = print_int (fact 2)
let _ = add 1 (-2)
let _ = List.map (fun x -> add x 1) [1; 2]
let _ = List.fold_left add 0 [5]
let _ = List.map (fun f -> f 3) [add 1; succ]
let _ = sum [1; 2]
let _ = shift (1, 2) (3, 4)
let _ = greet ~name:"you" ()
let _ = greet ~name:"me" ~word:"hi" ()
let _ = Option.value ~default:3 None
let _ = Hashtbl.create 8
let _ = Names.singleton "a" 1
let _ = let next = counter () in next ()
let _ = older { name = "é"; age = 3 }
let _ = area (Rect (-2, 3))
let _ = check [1; 2]
let _ = try check [-1] with Not_found -> None | Negative l -> Some l
let _ = match 1 / 0 with n -> n | exception Division_by_zero -> 0
let _ = match List.hd ones with 0 -> false | _ | exception Not_found -> true
