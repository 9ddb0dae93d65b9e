(* Strings, bytes and buffers to sequences and back. *)

let str s = Printf.printf "%S\n" s
let pair (i, c) = Printf.printf "%d%c " i c

let () =
  str (String.of_seq (Seq.map Char.uppercase_ascii (String.to_seq "abc")));
  Seq.iter pair (String.to_seqi "abc");
  str (Bytes.to_string (Bytes.of_seq (Bytes.to_seq (Bytes.of_string "xyz"))));
  let b = Buffer.of_seq (String.to_seq "ab") in
  Buffer.add_seq b (String.to_seq "cd");
  Seq.iter print_char (Buffer.to_seq b);
  Seq.iter pair (Buffer.to_seqi b)
