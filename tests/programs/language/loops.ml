(* for and while, at their limits. *)
let int n = print_int n; print_char ' '
let () =
  for i = 1 to 0 do int i done;
  for i = 0 downto 1 do int i done;
  for i = -1 to 1 do for j = i downto 0 do int (10 * i + j) done done;
  for i = max_int - 1 to max_int do int i done;
  for i = min_int + 1 downto min_int do int i done;
  let limit = ref 3 in
  for i = 1 to !limit do decr limit; int i done;
  (try for i = 1 to 1000 do if i * i > 50 then raise Exit; int i done with Exit -> ());
  while false do int 0 done;
  let n = ref 6 in
  while print_char '?'; !n <> 1 do n := if !n mod 2 = 0 then !n / 2 else 3 * !n + 1 done
