(* Building and searching a set whose order ignores case, and when it stays the same object. *)
module Words = Set.Make (struct
  type t = string
  let compare a b = compare (String.lowercase_ascii a) (String.lowercase_ascii b)
end)

let line items = Seq.iter (Printf.printf "%s ") items; print_newline ()
let show set = line (Words.to_seq set)
let words = Words.of_list (String.split_on_char ' ' "Sphinx of black quartz judge my vow")

let () =
  show words;
  show Words.(singleton "a" |> add "B" |> add "A" |> add_seq (List.to_seq [ "c"; "b" ]));
  show (Words.remove "MY" words);
  line (Words.to_rev_seq words);
  line (Words.to_seq_from "n" words);
  Printf.printf "%d %b %b\n" (Words.cardinal words) (Words.is_empty words) (Words.mem "VOW" words);
  List.iter
    (fun set ->
      List.iter
        (fun (find, find_opt) ->
          Printf.printf "%s/%s " (try find set with Not_found -> "!") (Option.value (find_opt set) ~default:"-"))
        Words.[ min_elt, min_elt_opt; max_elt, max_elt_opt; choose, choose_opt; find "sphinx", find_opt "JUDGE";
                find_first (fun w -> String.lowercase_ascii w > "k"), find_first_opt (fun _ -> false);
                find_last (fun w -> String.lowercase_ascii w < "k"), find_last_opt (fun _ -> true) ];
      print_newline ())
    [ words; Words.empty ];
  List.iter
    (fun set -> Printf.printf "%b " (set == words))
    Words.[ add "OF" words; add "off" words; remove "off" words; filter (fun _ -> true) words;
            map Fun.id words; filter_map Option.some words; map String.uppercase_ascii words ]
