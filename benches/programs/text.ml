(* Strings and bytes: a tokeniser, a search, run-length coding and a cipher. *)
let source =
  let b = Buffer.create 1024 in
  for i = 1 to 12_000 do
    Buffer.add_string b (Printf.sprintf "let item%d = (total + %d) * rate in\n" (i mod 97) (i * i mod 10007))
  done;
  Buffer.contents b

type token = Word of string | Number of int | Sign of char

let tokens text =
  let n = String.length text in
  let rec skip test at = if at < n && test text.[at] then skip test (at + 1) else at in
  let is_digit c = c >= '0' && c <= '9' in
  let rec scan at found =
    if at = n then List.rev found
    else match text.[at] with
      | ' ' | '\n' -> scan (at + 1) found
      | '0' .. '9' -> let stop = skip is_digit at in scan stop (Number (int_of_string (String.sub text at (stop - at))) :: found)
      | 'a' .. 'z' ->
        let stop = skip (fun c -> (c >= 'a' && c <= 'z') || is_digit c) at in
        scan stop (Word (String.sub text at (stop - at)) :: found)
      | c -> scan (at + 1) (Sign c :: found)
  in
  scan 0 []

let weight = function Word ("let" | "in") -> 1 | Word w -> String.length w | Number n -> n | Sign c -> Char.code c

let occurrences needle text =
  let count = ref 0 and m = String.length needle in
  for at = 0 to String.length text - m do
    let i = ref 0 in
    while !i < m && text.[at + !i] = needle.[!i] do incr i done;
    if !i = m then incr count
  done;
  !count

let run_lengths text =
  let b = Buffer.create 16 and run = ref 1 in
  for at = 1 to String.length text do
    if at < String.length text && text.[at] = text.[at - 1] then incr run
    else begin
      if !run > 1 then Buffer.add_string b (string_of_int !run);
      Buffer.add_char b text.[at - 1];
      run := 1
    end
  done;
  Buffer.contents b

let cipher key text =
  let b = Bytes.of_string text in
  for at = 0 to Bytes.length b - 1 do
    Bytes.set b at (Char.chr (Char.code (Bytes.get b at) lxor Char.code key.[at mod String.length key]))
  done;
  Bytes.to_string b

let () =
  let total = ref 0 in
  for _ = 1 to 10 do
    total := List.fold_left (fun sum token -> sum + weight token) !total (tokens source);
    total := !total + occurrences "item7" source + String.length (run_lengths (cipher "key" source))
  done;
  Printf.printf "%d\n" !total
