(* Arguments go from right to left, and the function comes last. *)
let p label value = print_string label; value
let line _ = print_newline ()
let add3 a b c = a + b + c
let staged a = print_string "s"; fun b -> print_string "t"; fun c -> a + b + c
let () =
  line (add3 (p "1" 1) (p "2" 2) (p "3" 3));
  line (staged (p "1" 1) (p "2" 2) (p "3" 3));
  line ((staged (p "1" 1)) (p "2" 2));
  line ((p "f" add3) (p "1" 1) 2);
  line (p "1" "a" ^ p "2" "b" ^ p "3" "c");
  line (p "1" [1] @ p "2" [2]);
  line (p "1" 1 < p "2" 2, compare (p "3" 3) (p "4" 4), max (p "5" 5) (p "6" 6));
  line (p "r" (ref 0) := p "v" 1);
  line (p "s" "abc").[p "i" 0];
  line (( && ) (p "1" false) (p "2" true));
  line (fst (p "1" succ, p "2" 0) (p "3" 1));
  line (try add3 (failwith "left") 0 (failwith "right") with Failure why -> p why 0);
  line (try raise (p "e" Exit) (p "a" 1) with Exit -> 0)
