(* Making and cutting strings. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let str s = Printf.printf "%S\n" s
let strs ss = List.iter (Printf.printf "%S ") ss; print_newline ()

let () =
  strs [ String.empty; String.make 3 'x'; String.make 0 'x'; String.init 4 (fun i -> print_int i;
    Char.chr (97 + i)); String.cat "a" "b" ];
  strs [ String.sub "hello" 1 3; String.sub "hello" 5 0; String.concat ", " [ "a"; ""; "b" ];
    String.concat "-" [] ];
  strs (String.split_on_char ',' ",a,,b c,");
  strs (String.split_on_char ',' "");
  Printf.printf "%d %c %c\n" (String.length "h\195\169") (String.get "abc" 2) (String.unsafe_get "abc" 0);
  attempt (fun () -> str (String.make (-1) 'x'));
  attempt (fun () -> str (String.make max_int 'x'));
  attempt (fun () -> str (String.init (-1) Char.chr));
  attempt (fun () -> str (String.sub "abc" 2 2));
  attempt (fun () -> str (String.sub "abc" (-1) 1));
  attempt (fun () -> str (String.sub "abc" 1 max_int));
  attempt (fun () -> print_char "abc".[3])
