(* Building, scanning and comparing strings. *)
let word n =
  let b = Buffer.create 8 in
  let rec letters n = Buffer.add_char b (Char.chr (97 + n mod 26)); if n >= 26 then letters (n / 26) in
  letters n; Buffer.contents b

let is_vowel = function 'a' | 'e' | 'i' | 'o' | 'u' -> true | _ -> false

let distance s t =
  let row = Array.init (String.length t + 1) (fun j -> j) in
  for i = 1 to String.length s do
    let diagonal = ref row.(0) in
    row.(0) <- i;
    for j = 1 to String.length t do
      let cost = if s.[i - 1] = t.[j - 1] then 0 else 1 in
      let best = min (min (row.(j) + 1) (row.(j - 1) + 1)) (!diagonal + cost) in
      diagonal := row.(j); row.(j) <- best
    done
  done;
  row.(String.length t)

let () =
  let total = ref 0 in
  for round = 1 to 12 do
    let text = String.concat " " (List.init 20000 (fun i -> word (i * 7919 + round))) in
    String.iter (fun c -> if is_vowel c then incr total) text;
    let words = List.sort compare (String.split_on_char ' ' (String.uppercase_ascii text)) in
    List.iteri (fun i w -> if w ^ string_of_int i < "M" then incr total) words;
    total := !total + distance (String.sub text 0 400) (String.sub text 1000 400)
  done;
  Printf.printf "%d\n" !total
