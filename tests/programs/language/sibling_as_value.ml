(* A function that its sibling calls, and that passes itself on, passes its own closure. *)
let rec make k =
  if k > 1000 then make (k - 1)
  else
    let rec down x = if x = 0 then k else List.hd (List.map down [ x - 1 ])
    and start x = if x > 100 then start (x - 1) else 1000 + down x in
    start

let () = print_int (make 5 3)
