(* Items with and without double semicolons. *)
;;
print_string "first ";;
let x = 1;;
let y = 2 in print_int (x + y);;
;;
let _ = print_string " anonymous "
let a, [b; c] = 1, [2; 3]
type t = T;;
exception E;;
begin print_int (a + b + c); end;;
for i = 1 to 2 do print_int i; done;;
let () = begin end;;
[1; 2;], [| 3; |];;
open List;;
print_int (length [T; T])
