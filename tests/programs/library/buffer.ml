(* Adding to a buffer, and reading it. *)

let attempt f = try f () with error -> print_endline (Printexc.to_string error)
let str s = Printf.printf "%S\n" s
let strs ss = List.iter (Printf.printf "%S ") ss; print_newline ()

let () =
  let b = Buffer.create 0 in
  Buffer.add_char b 'a'; Buffer.add_string b "bcdefghijklmnop\255"; Buffer.add_string b "";
  Buffer.add_substring b "12345" 1 2; Buffer.add_bytes b (Bytes.make 2 '-');
    Buffer.add_subbytes b (Bytes.of_string "xyz") 2 1;
  Buffer.add_uint8 b 65; Buffer.add_int8 b (-1); Buffer.add_buffer b b;
  strs [ Buffer.contents b; Buffer.sub b 6 9; Buffer.sub b 48 0;
    Bytes.to_string (Buffer.to_bytes b) ];
  Printf.printf "%d %C\n" (Buffer.length b) (Buffer.nth b 16);
  (let target = Bytes.make 5 '.' in Buffer.blit b 6 target 1 3; str (Bytes.to_string target));
  Buffer.truncate b 9; Buffer.add_char b '\000'; str (Buffer.contents b);
  Buffer.clear b; Buffer.add_string b "new\n"; Buffer.output_buffer stdout b;
  attempt (fun () -> print_char (Buffer.nth b 4));
  attempt (fun () -> str (Buffer.sub b 2 3));
  attempt (fun () -> Buffer.truncate b 5);
  attempt (fun () -> Buffer.add_substring b "a" 1 1);
  attempt (fun () -> Buffer.blit b 0 Bytes.empty 0 1);
  Buffer.reset b; str (Buffer.contents b)
