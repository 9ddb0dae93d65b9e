let f g = for i = 1 to 2 do g i done
let h g = while g () do () done
let i g = while true do g () done
(* --- *)
let f g = g (); 1
let number = 1; 2
let loop () = for _ = 2 downto 1 do "ignored" done
(* --- *)
let f c g = if c then g ()
let h c = if c then raise Exit
(* --- *)
let never () = assert false
let checked c = assert c
let enclosed () = assert (false)
let annotated () = assert (false : bool)
(* --- *)
let f a i = a.(i)
let g a i v = a.(i) <- v
let h s i = s.[i]
(* --- *)
let f x = -x
let g x = -.x
let a = -1.5
let b = -.1.5
let c = +1.5
(* --- *)
let f () = failwith "a" 1 2
let g () = raise Exit "extra"
let h () = Fun.id succ 1
(* --- *)
let ( let* ) = Option.bind
let sum a b = let* x = a in let* y = b in Some (x + y)
(* --- *)
let ( let+ ) x f = List.map f x
let ( and+ ) = List.combine
let triples a b c = let+ x = a and+ y = b and+ z = c in (x, y, z)
(* --- *)
let ( let@ ) f k = f k
let f with_value = let@ (a, b) = with_value in a + b
(* --- *)
let f ( let* ) = let* x = 1 in x ^ ""
let g ( let* ) ( and* ) = let* x = 1 and* y = 'c' in (y, x)
(* --- *)
let ( let* ) x f = f x
let f v = let* `A n = v in n
(* --- *)
type a = { x : int }
type b = { x : string }
let ( let* ) (v : a) (f : a -> 'r) = f v
let f v = let* r = v in r.x
(* --- *)
let ( && ) a b = a + b
let ( ! ) s = s ^ "!"
let ( |> ) a b = (a, b)
let used = (1 && 2, !"a", 1 |> 2)
(* --- *)
let place = (__FILE__, __LINE__, __LOC__, __POS__)
;;
1 + 1;;
let _ = "nothing"
let () = ()
