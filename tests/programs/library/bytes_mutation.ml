(* Changing bytes in place. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let str s = Printf.printf "%S\n" s
let show b = str (Bytes.to_string b)

let () =
  let b = Bytes.of_string "abcdefgh" in
  let c = Bytes.copy b in
  Bytes.set b 0 'X';
  Bytes.unsafe_set b 1 (Bytes.unsafe_get b 7); Bytes.set_uint8 b 2 (Bytes.get_uint8 b 0 + 257);
    show b; show c;
  Bytes.blit b 0 b 2 5; show b;
  Bytes.fill b 6 2 '.'; Bytes.blit_string "123" 1 b 0 2; String.blit "456" 0 b 3 1; show b;
  Printf.printf "%c %d %d\n" (Bytes.get b 2) (Bytes.length b) (Bytes.length (Bytes.create 5));
  attempt (fun () -> Bytes.set b 8 'x');
  attempt (fun () -> print_char (Bytes.get b (-1)));
  attempt (fun () -> Bytes.fill b 7 2 'x');
  attempt (fun () -> Bytes.blit b 0 c 1 8);
  attempt (fun () -> Bytes.blit_string "a" 0 b 8 1);
  attempt (fun () -> show (Bytes.create (-1)));
  attempt (fun () -> show (Bytes.sub b 4 5))
