(* A read of mutable state happens at its place in the order. *)
type box = { mutable v : int }
let r = ref 0 and b = { v = 0 } and a = [| 0 |]
let bump () = incr r; b.v <- b.v + 1; a.(0) <- a.(0) + 1; 0
let pair (x, y) = print_int x; print_char ','; print_int y; print_char ' '
let () =
  pair (!r, bump ()); pair (bump (), !r);
  pair (b.v, bump ()); pair (bump (), b.v);
  pair (a.(0), bump ()); pair (bump (), a.(0));
  pair ((let { v } = b in v), bump ());
  pair ((if r = ref 8 then 1 else 0), bump ());
  r := !r + (r := 100; 1);
  print_int !r;
  match b with { v } -> b.v <- 50; print_int v
