(* [%a] and [%t] call their functions in turn. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)

let () =
  Printf.printf "<%a|%t|%d>\n" (fun out n -> Printf.fprintf out "#%d" n) 1 (fun out -> output_string out "t") 2;
  print_endline (Printf.sprintf "<%a|%!%t>" (fun () n -> print_string "a";
    string_of_int n) 1 (fun () -> print_string "t"; "T"));
  let b = Buffer.create 1 in
  Printf.bprintf b "<%a|%t%!>" Buffer.add_string "s" (fun b -> Buffer.add_char b 'c');
  print_endline (Buffer.contents b);
  attempt (fun () -> Printf.printf "before %t after" (fun _ -> raise Not_found))
