(* Defaults may use earlier parameters, and be patterns. *)
let slice text ?(first = 0) ?(count = String.length text - first) () = String.sub text first count
let move ?by:((dx, dy) = (1, 0)) ?(times : int = 1) (x, y) = Printf.sprintf "%d,%d" (x + (dx * times)) (y + (dy * times))
let greet ?title name = match title with None -> name | Some title -> title ^ " " ^ name
let rec sum ?(total = 0) = function [] -> total | n :: rest -> sum ~total:(total + n) rest
let step = 10
let next ?(step = step + 1) n = n + step

let () =
  List.iter print_endline
    [ slice "optional" (); slice "optional" ~first:2 (); slice ~count:3 "optional" (); slice "optional" () ~count:1 ~first:7;
      move (0, 0); move ~times:3 ~by:(1, 2) (1, 1); greet "Ada"; greet "Ada" ~title:"Countess" ];
  Printf.printf "%d %d %d\n" (sum [ 1; 2; 3 ]) (next 0) (next ~step 0)
