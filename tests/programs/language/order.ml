(* The order in which operands are evaluated. *)
let p label value = print_string label; value
let line _ = print_newline ()
type r = { a : int; mutable b : int; c : int }
let r = { a = 1; b = 2; c = 3 }
let staged _ = print_string "f"; fun y -> y
let ( let* ) x f = f x and ( and* ) a b = (a, b)
let () =
  line (let x = p "1" 1 and y = p "2" 2 in x + y);
  line (p "1" 1 + p "2" 2 * p "3" 3);
  line (p "1" 1, p "2" 2, [p "3" 3; p "4" 4], p "5" 5 :: p "6" []);
  line { b = p "b" 1; a = p "a" 1; c = p "c" 1 };
  line { (p "r" r) with c = p "c" 1; a = p "a" 1 };
  line (match p "1" 1, p "2" 2 with a, _ -> a);
  line (match p "1" 1, p "2" 2 with a, _ -> a | exception Exit -> 1);
  line (let a, _ = p "1" 1, p "2" 2 in a);
  line (let (), _ = p "1" (), p "2" 2 in 0);
  line (for _ = p "1" 1 to p "2" 2 do print_char '.' done);
  line (for i = p "1" 3 downto p "2" 2 do print_int i done);
  line [| p "1" 1; p "2" 2 |];
  line (p "x" 1 |> p "f" ( + ) (p "a" 1) |> p "g" succ);
  line (p "f" succ @@ p "x" 1);
  line ((p "r" r).b <- p "v" 1);
  line ((p "a" [| 1 |]).(p "i" 0) <- p "v" 1);
  line ((p "F" staged) (p "1" 1) (p "2" 2));
  line (let* a = p "1" 1 and* _ = p "2" 2 and* _ = p "3" 3 in a);
  line (p "1" false && p "2" true || p "3" true);
  let n = ref 0 in
  line (print_int (!n + (incr n; 10)));
  line (print_int ((incr n; 10) + !n))
