(* Labelled arguments in any order, punned, renamed and with patterns. *)
let range ~first ~last ~step = List.init (((last - first) / step) + 1) (fun i -> first + (i * step))
let distance ~from:(x, y) ~(towards : int * int) = abs (fst towards - x) + abs (snd towards - y)
let rec repeat ~times:n text ~between = if n = 1 then text else text ^ between ^ repeat ~between text ~times:(n - 1)
let twice ~x ~x:y = x - y

let () =
  let step = 3 and last = 10 in
  List.iter (Printf.printf "%d ") (range ~step ~last ~first:1 @ range ~last:0 ~first:2 ~step:(-1));
  Printf.printf "\n%d %s %d\n" (distance ~towards:(4, 6) ~from:(1, 2)) (repeat "ab" ~between:"-" ~times:3) (twice ~x:5 ~x:3)
