(* Finite maps built from finite maps: over pairs, and over lists. *)
module type MAP = sig
  type key
  type 'a t
  val empty : 'a t
  val find : key -> 'a t -> 'a option
  val add : key -> 'a -> 'a t -> 'a t
end

module Assoc (Key : sig type t end) : MAP with type key = Key.t = struct
  type key = Key.t
  type 'a t = (key * 'a) list
  let empty = []
  let find = List.assoc_opt
  let add key value map = (key, value) :: List.remove_assoc key map
end

module Product (A : MAP) (B : MAP) : MAP with type key = A.key * B.key = struct
  type key = A.key * B.key
  type 'a t = 'a B.t A.t
  let empty = A.empty
  let row a map = Option.value (A.find a map) ~default:B.empty
  let find (a, b) map = B.find b (row a map)
  let add (a, b) value map = A.add a (B.add b value (row a map)) map
end

module Trie (Step : MAP) : MAP with type key = Step.key list = struct
  type key = Step.key list
  type 'a t = { here : 'a option; next : 'a t Step.t }
  let empty = { here = None; next = Step.empty }
  let child step trie = Option.value (Step.find step trie.next) ~default:empty
  let rec find key trie = match key with [] -> trie.here | step :: rest -> find rest (child step trie)

  let rec add key value trie =
    match key with
    | [] -> { trie with here = Some value }
    | step :: rest -> { trie with next = Step.add step (add rest value (child step trie)) trie.next }
end

module Words = Trie (Assoc (Char))
module Phrases = Product (Assoc (Bool)) (Trie (Words))

let key is_question text = (is_question, List.map (fun w -> List.of_seq (String.to_seq w)) (String.split_on_char ' ' text))
let replies = Phrases.(empty |> add (key true "to be") "yes" |> add (key false "to be") "so" |> add (key true "to bed") "no")

let () =
  List.iter
    (fun key -> print_endline (Option.value ~default:"-" (Phrases.find key replies)))
    [ key true "to be"; key false "to be"; key true "to bed"; key false "to bed"; key true "to" ]
