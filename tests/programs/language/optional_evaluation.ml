(* A default is evaluated at each call that needs it, once the parameters after it have come. *)
let say text value = print_string text; value
let f ?(a = say "a" 1) ?(b = say "b" 2) x ?(c = say "c" 3) y = Printf.printf " -> %d\n" (a + b + c + x + y)
let staged ?(a = say "a" 1) () = print_string "[body]"; fun y -> Printf.printf " -> %d\n" (a + y)
let by_cases ?(a = say "a" 1) x = function 0 -> print_endline " zero" | y -> Printf.printf " -> %d\n" (a + x + y)
let push ?(onto = ref []) x = onto := x :: !onto; List.length !onto

let () =
  f (say "x" 10) (say "y" 20);
  f ~b:(say "B" 0) 10 20;
  let half = f 10 in
  print_string "half ";
  half 20;
  half ~c:0 20;
  let rest = staged () in
  print_string " staged";
  rest 1;
  let cases = by_cases 1 in
  print_string "cases ";
  cases 0;
  cases 2;
  let onto = ref [] in
  List.iter (fun push -> print_int (push 'x')) [ push ?onto:None; push ?onto:None; push ~onto; push ~onto ]
