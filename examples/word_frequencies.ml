(* The commonest words of a text, as a bar chart. *)

let words = [
  "the"; "cat"; "sat"; "on"; "the"; "mat"; "and"; "the"; "dog"; "sat"; "on"; "the"; "cat";
  "and"; "the"; "mat"; "said"; "nothing"; "to"; "the"; "cat"; "or"; "the"; "dog";
]

let count words =
  let counts = Hashtbl.create 16 in
  let seen word = Hashtbl.find_opt counts word |> Option.value ~default:0 in
  List.iter (fun word -> Hashtbl.replace counts word (seen word + 1)) words;
  List.of_seq (Hashtbl.to_seq counts)

let () =
  count words
  |> List.sort (fun (a, m) (b, n) -> compare (n, a) (m, b))
  |> List.filter (fun (_, n) -> n > 1)
  |> List.iter (fun (word, n) ->
    print_string (word ^ "\t");
    for _ = 1 to n do print_char '#' done;
    print_newline ())
