(* The parts of data go from right to left, by declaration for a record. *)
type t = Pair of int * int | Inline of { u : int; v : int }
type r = { first : int; second : int; third : int }
exception Two of int * int
let p label value = print_string label; value
let line _ = print_newline ()
let () =
  line (Pair (p "1" 1, p "2" 2), Some (p "3" 3, p "4" 4));
  line (Inline { v = p "v" 1; u = p "u" 2 });
  line (`Tag (p "1" 1, p "2" 2), Two (p "3" 3, p "4" 4));
  line { third = p "3" 3; first = p "1" 1; second = p "2" 2 };
  line { (p "b" { first = 1; second = 2; third = 3 }) with first = p "1" 1; third = p "3" 3 };
  line [[p "1" 1; p "2" 2]; [p "3" 3]];
  line (match (p "1" 1, p "2" 2), p "3" 3 with (a, _), _ -> a);
  line (match p "1" 1, p "2" 2 with pair -> pair);
  line (match (p "1" 1, p "2" 2 : int * int) with a, _ -> a);
  line (let (a, b), c = (p "1" 1, p "2" 2), p "3" 3 in a + b + c);
  line (let pair = p "1" 1, p "2" 2 in pair);
  line ((fun (a, b) -> a + b) (p "1" 1, p "2" 2))
let a, b = p "1" 1, p "2" 2
let (), c = p "3" (), p "4" 4
let d = p "5" 5 and e = p "6" 6
let () =
  line (try let a, 0 = p "1" 1, p "2" 2 in a with Match_failure _ -> 0);
  line (try let (a, 2), (3, b) = (p "1" 1, p "2" 0), (p "3" 3, p "4" 4) in a + b with Match_failure _ -> 0);
  let r = ref 1 in
  let a, { contents } = (incr r; 10), r in
  print_int (a + contents)
