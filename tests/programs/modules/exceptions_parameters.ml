(* Exceptions that come through a parameter may be any exception, or the same one twice. *)
module type SOURCE = sig
  exception Finished
  exception Bad of string
  val next : unit -> int
end

module Total (S : SOURCE) = struct
  exception Again = S.Bad
  let rec from sum =
    match S.next () with
    | n -> from (sum + n)
    | exception S.Finished -> sum
    | exception Again why -> print_endline why; from sum
  let stop () = raise S.Finished
end

module Texts = Total (struct
  exception Finished = Queue.Empty
  exception Bad = Failure
  let queue = Queue.of_seq (List.to_seq [ "1"; "two"; "3" ])
  let next () = int_of_string (Queue.pop queue)
end)

module Which (X : sig exception A exception B end) = struct
  let name = function X.A -> "A" | X.B -> "B" | _ -> "neither"
end

module Same = Which (struct exception A = Exit exception B = Exit end)
module Apart = Which (struct exception A exception B = Exit end)

let () =
  Printf.printf "%d %s %s\n" (Texts.from 0) (Same.name Exit) (Apart.name Exit);
  (try Texts.stop () with Queue.Empty -> print_endline "the queue's own");
  try failwith "renamed twice" with Texts.Again why -> print_endline why
