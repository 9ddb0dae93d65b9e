(* Each form of partial match reports its own place. *)
let report f =
  try ignore (f ()); print_endline "matched"
  with Match_failure (file, line, column) ->
    print_endline (file ^ ":" ^ string_of_int line ^ ":" ^ string_of_int column)
let by_function = function 0 -> 0
let by_parameter (Some x) = x
let by_second a [b] = a + b
let by_first (Some a) b = a + b
let () =
  report (fun () -> by_function 1);
  report (fun () -> by_parameter None);
  report (fun () -> by_second 1 []);
  report (fun () -> by_first None);
  report (fun () -> (match 1 with 0 -> 0));
  report (fun () -> begin match 1 with n when n < 0 -> 0 end);
  report (fun () -> let 0 = 1 in 0);
  report (fun () -> let (x, 0) = (1, 1) in x);
  report (fun () -> let Some x = None in x);
  report (fun () -> let x = 1 and (true | true) = false in x);
  report (fun () -> (fun 'a' -> 0) 'b');
  report (fun () -> ignore "é"; match "a" with "" -> 0);
  report (fun () -> match 1 with 0 -> 0 | exception Exit -> 1);
  report (fun () -> let ( let* ) x f = f x in let* 0 = 1 in 0);
  report (fun () -> let (`A x : [`A of int | `B]) = `B in x);
  report (fun () -> let ([x] : int list) = [] in x)
let [] = [1]
