(* A buffer keeps every byte, at every alignment. *)

let int n = Printf.printf "%d\n" n
let bool b = Printf.printf "%B\n" b

let () =
  let b = Buffer.create 16 and parts = ref [] in
  for n = 0 to 300 do let part = String.init (n mod 23) (fun i -> Char.chr ((n * 7 + i * 31) land 255)) in Buffer.add_string b part; parts := part :: !parts done;
  let whole = String.concat "" (List.rev !parts) in
  bool (Buffer.contents b = whole);
  for start = 0 to 15 do bool (Buffer.sub b start (2 * start) = String.sub whole start (2 * start)) done;
  int (Buffer.length b)
