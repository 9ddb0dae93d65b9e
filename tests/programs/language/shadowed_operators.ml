(* The predefined operators are ordinary names, even those with special rules. *)
let p label value = print_string label; value
let ( + ) = ( - )
let () = print_int (5 + 3)
let ( && ) a b = a || b
let () = print_string (string_of_bool (p "l" false && p "r" true))
let ( |> ) x f = f (f x)
let () = print_int (1 |> succ)
let ( mod ) a b = a * b
let ( ~- ) n = n * 10
let () = let n = 4 in print_int (3 mod 4); print_int (-n); print_int (-4)
let ( ! ) n = n * n and ( := ) = max and ( = ) = ( < )
let () = print_int !7; print_int (1 := 2); print_string (string_of_bool (1 = 2))
let raise n = n and failwith s = s and not b = b
let () = print_int (raise 1); print_string (failwith "fine"); print_string (string_of_bool (not true))
