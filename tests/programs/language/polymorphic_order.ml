(* <, min and max work on any data. *)
type suit = Spades | Hearts | Diamonds | Clubs
type card = Joker | Pip of int * suit | Face of string | Blank
let truth b = print_string (if b then "T" else "F")
let rec insert x = function y :: rest when y < x -> y :: insert x rest | rest -> x :: rest
let show = function
  | Joker -> "joker" | Blank -> "blank" | Face who -> who
  | Pip (n, suit) -> string_of_int n ^ if suit <= Hearts then "+" else "-"
let () =
  List.iter truth ["abc" < "abd"; "" < "a"; "Z" < "a"; (1, "b") > (1, "a"); [] < [0]; [1; 2] < [1; 2; 0]];
  List.iter truth [false < true; () <= (); Some 1 > None; 'a' < 'b'; max (1, 2) (1, 3) = (1, 3); min Clubs Hearts = Hearts];
  [Face "queen"; Pip (2, Clubs); Blank; Pip (2, Spades); Joker; Face "king"; Pip (1, Diamonds)]
  |> List.fold_left (fun sorted card -> insert card sorted) []
  |> List.iter (fun card -> print_char ' '; print_string (show card))
