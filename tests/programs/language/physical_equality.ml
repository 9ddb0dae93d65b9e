(* == tells one object from an equal one. *)
type cell = { mutable v : int }
type t = Leaf | Node of t * t
let truth b = print_string (if b then "T" else "F")
let pair x = (x, x) and single x = [x] and node t = Node (t, t)
let () =
  let l = single 1 and c = { v = 1 } and a = [| 1 |] and s = "a" ^ "b" and t = node Leaf in
  List.iter truth [1 == 1; 'a' == 'a'; () == (); [] == []; Leaf == Leaf; true != false; max_int == max_int];
  List.iter truth [l == l; l == single 1; List.tl (0 :: l) == l; [] @ l == l; pair 1 == pair 1];
  List.iter truth [c == c; c == { v = 1 }; c == { c with v = 1 }; a == a; a == [| 1 |]; s == s; s == "a" ^ "b"];
  List.iter truth [t == node Leaf; (match node t with Node (x, y) -> x == y | Leaf -> false)];
  truth (match t with Node _ as same -> same == t | Leaf -> false);
  truth (let p = pair 2 in let (_, _) as q = p in p == q);
  truth (try raise Exit with e -> e == Exit)
