(* Bytes used as strings are. *)

let str s = Printf.printf "%S\n" s
let ints ns = List.iter (Printf.printf "%d ") ns; print_newline ()
let bools bs = List.iter (Printf.printf "%B ") bs; print_newline ()
let strs ss = List.iter (Printf.printf "%S ") ss; print_newline ()
let show b = str (String.of_bytes b)

let () =
  let b = String.to_bytes " aBc " in
  List.iter show [ Bytes.init 2 (fun i -> Char.chr (48 + i)); Bytes.sub b 1 2; Bytes.cat b b;
    Bytes.trim b ];
  List.iter show [ Bytes.concat (Bytes.make 1 ',') [ b; Bytes.empty ]; Bytes.uppercase_ascii b;
    Bytes.lowercase_ascii b ];
  List.iter show [ Bytes.map Char.uppercase_ascii b; Bytes.mapi (fun i _ -> Char.chr (48 + i)) b ];
  Bytes.iter print_char b; Bytes.iteri (Printf.printf "%d%c") b;
  strs [ Bytes.sub_string b 1 3; Bytes.unsafe_to_string (Bytes.unsafe_of_string "u") ];
  ints [ Bytes.index b 'B'; Bytes.compare b (Bytes.make 1 'z');
    Bytes.fold_left (fun n _ -> n + 1) 0 b; Bytes.fold_right (fun c _ -> Char.code c) b 0 ];
  bools [ Bytes.index_opt b 'z' = None; Bytes.contains b 'c'; Bytes.equal b (Bytes.copy b);
    Bytes.exists (( = ) 'a') b; Bytes.for_all (( = ) 'a') b ]
