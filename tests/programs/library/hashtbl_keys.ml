let int n = print_endline (string_of_int n)
let bool b = print_endline (string_of_bool b)
let ints l = List.iter (fun n -> print_int n; print_char ' ') l; print_newline ()

let order keys = let t = Hashtbl.create 17 in List.iteri (fun i k -> Hashtbl.replace t k i) keys; ints (Hashtbl.fold (fun _ i l -> i :: l) t [])
let () = order ["the"; "quick"; "brown"; "fox"; ""; "the"]; order ['a'; 'b'; 'z']; order [0.; -0.; nan; nan; 2.5]
let () = order (List.init 80 (fun i -> i / 9, i mod 9)); order (List.init 14 (fun n -> List.init n succ))
type first = A | B | C of int
let () = order [A; B; C 1; C 2]
let t = Hashtbl.create 1 and key = A
let () = Hashtbl.add t key 1
type second = B | A
let () = bool (Hashtbl.mem t key)
