(* [#t] matches every tag of a type. *)
type atom = [ `Int of int | `Name of string | `Nil ]
type 'a compound = [ `Pair of 'a * 'a | `Quote of 'a ]
type term = [ atom | term compound ]

module Blank = struct type t = [ `Space | `Tab ] end

let atom : atom -> string = function `Int n -> string_of_int n | `Name name -> name | `Nil -> "()"
let compound show = function `Pair (a, b) -> "(" ^ show a ^ " . " ^ show b ^ ")" | `Quote a -> "'" ^ show a
let rec show : term -> string = function #atom as a -> atom a | #compound as c -> compound show c

let kind = function
  | Some (#Blank.t | `Newline) -> "blank"
  | Some (`Int 0) -> "zero"
  | Some #atom -> "atom"
  | _ -> "other"

let () =
  print_endline (show (`Pair (`Quote (`Name "x"), `Pair (`Int 1, `Nil))));
  List.iter (fun x -> print_endline (kind x)) [ Some `Tab; Some `Newline; Some (`Int 0); Some (`Int 1); Some `Else; None ]
