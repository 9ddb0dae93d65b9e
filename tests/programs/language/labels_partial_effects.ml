(* When the arguments of a partial application are evaluated, and when a staged function runs. *)
let say text value = print_string text; value
let staged ~a = print_string "[a]"; fun ~b -> print_string "[b]"; fun ~c -> Printf.printf "[c] %d\n" (a + b + c)

let () =
  let lacks_b = staged ~c:(say "c" 3) ~a:(say "a" 1) in
  print_endline " made";
  lacks_b ~b:(say "b" 2);
  lacks_b ~b:(say "b" 20);
  let lacks_a = (say "f" staged) ~b:(say "b" 2) ~c:(say "c" 3) in
  print_endline " made";
  lacks_a ~a:(say "a" 1);
  lacks_a ~a:(say "a" 10);
  let lacks_two = staged ~c:(say "c" 3) in
  let lacks_one = lacks_two ~a:(say "a" 1) in
  print_endline " made";
  lacks_one ~b:(say "b" 2)
