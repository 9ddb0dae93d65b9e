(* Bytes and the strings made of them never change each other. *)
let text = "hello"
let a = Bytes.of_string text and b = Bytes.of_string text
let before = Bytes.to_string a
let () = Bytes.set a 0 'j'; Bytes.fill b 1 2 '-'; Bytes.blit a 0 b 3 2
let c = Bytes.copy a
let () = Bytes.blit_string "xy" 0 c 0 2; Bytes.blit a 0 a 1 4; Bytes.blit c 1 c 0 4
let () = print_endline (String.concat " " (text :: before :: List.map Bytes.to_string [a; b; c]))

(* Long enough for the machine to look for dead owners before it copies. *)
let long = Bytes.make 200_000 '.'
let kept = List.init 3 (fun n -> Bytes.set long n 'x'; Bytes.to_string long)
let () = List.iter (fun s -> print_endline (String.sub s 0 4)) kept
let () =
  for n = 0 to 2 do
    let s = Bytes.to_string long in
    Bytes.set long n 'y';
    Printf.printf "%c%c " s.[n] (Bytes.get long n)
  done

let of_string = Bytes.of_string
let () = Printf.printf "%d %b %b %b\n"
  (compare (of_string "b") (of_string "ab")) (of_string "a" = of_string "a")
  (of_string "a" == of_string "a") (Hashtbl.hash (1, of_string "abcde") = Hashtbl.hash (1, "abcde"))

exception Carries of bytes
let () = print_endline (Printexc.to_string (Carries a))

let attempt f = try print_int (f ()) with Not_found -> print_char '?' | Invalid_argument s -> print_string s
let () =
  List.iter (fun start ->
    attempt (fun () -> Bytes.rindex_from a start 'e');
    attempt (fun () -> Option.value (Bytes.rindex_from_opt a start 'j') ~default:(-1));
    print_newline ()) [-2; -1; 1; 4; 5]
