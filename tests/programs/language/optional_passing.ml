(* Passing an option on with [?]. *)
let number ?(base = 10) ?width n =
  let rec digits n = (if n >= base then digits (n / base) else "") ^ string_of_int (n mod base) in
  let text = digits n in
  String.make (max 0 (Option.value width ~default:0 - String.length text)) '0' ^ text

let row ?base ?width:size numbers = String.concat " " (List.map (number ?base ?width:size) numbers)
let nested ?(x : int option option) () = match x with None -> "absent" | Some None -> "none" | Some (Some _) -> "some"

let () =
  List.iter print_endline
    [ row [ 5; 12 ]; row ~base:2 [ 5; 12 ]; row ?base:(Some 8) ~width:3 [ 5; 12 ]; row ?width:None [ 7 ];
      nested (); nested ~x:None (); nested ?x:None (); nested ~x:(Some 1) () ]
