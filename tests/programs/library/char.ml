(* All of [Char]. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let ints ns = List.iter (Printf.printf "%d ") ns; print_newline ()
let bools bs = List.iter (Printf.printf "%B ") bs; print_newline ()

let () =
  List.iter (fun c -> Printf.printf "%d %s %C %C\n" (Char.code c) (Char.escaped c) (Char.uppercase_ascii c) (Char.lowercase_ascii c)) [ 'a'; 'Z'; '@'; '{'; '\''; '"'; '\\'; '\n'; '\t'; '\r'; '\b'; '\000'; '\127'; '\233' ];
  ints [ Char.compare 'a' 'z'; Char.compare 'b' 'b'; Char.code (Char.chr 255);
    Char.code (Char.unsafe_chr 65) ];
  bools [ Char.equal 'a' 'a'; Char.equal 'a' 'b' ];
  attempt (fun () -> print_char (Char.chr (-1)))
