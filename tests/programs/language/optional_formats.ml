(* Optional parameters before a format, whose result takes further arguments. *)
let log ?(level = "info") ?(is_on = true) format =
  Printf.ksprintf (fun text -> if is_on then Printf.printf "[%s] %s\n" level text) format

let choose ?(first = true) a b = if first then a else b

let () =
  log "plain";
  log ~level:"warning" "%d of %s" 3 "five";
  log "%d" 4 ~is_on:false;
  log "%c%c" 'o' ~level:"late" 'k';
  print_int (choose succ pred 10 + choose ~first:false ( + ) ( * ) 3 4)
