(* Qualified constructors and fields, in patterns and expressions. *)
module Card = struct
  module Suit = struct type t = Clubs | Hearts end
  type rank = Pip of int | Face of { letter : char; worth : int }
  type t = { rank : rank; suit : Suit.t; mutable is_shown : bool }
end

module Tool = struct type t = Hearts | Spades | Clubs end

let describe = function
  | { Card.is_shown = false; _ } -> "hidden"
  | { Card.rank = Card.Pip (1 | 11); suit = Card.Suit.Hearts; _ } -> "ace of hearts"
  | Card.{ rank = Face { letter; _ }; suit = Suit.(Clubs | Hearts); _ } -> String.make 1 letter
  | { rank = Pip n; Card.suit = _; _ } -> string_of_int n

let count = function Card.Suit.[ Clubs; Hearts ] -> 2 | Card.Suit.(Clubs :: _) -> 1 | _ -> 0

let () =
  let rank = Card.Pip 1 in
  let ace = { Card.rank; suit = Hearts; is_shown = true } in
  let hand = [ ace; { ace with Card.suit = Card.Suit.Clubs }; { ace with rank = Card.Face { letter = 'Q'; worth = 10 } } ] in
  List.iter (fun card -> print_endline (describe card)) hand;
  ace.Card.is_shown <- false;
  Printf.printf "%s %d %b %b\n" (describe ace) (count [ Clubs; Hearts ]) Card.Suit.(Clubs < Hearts) Tool.(Clubs < Hearts)
