(* A banker's queue over streams, with the balance as a parameter. *)
module Stream = struct
  type 'a t = 'a cell Lazy.t
  and 'a cell = Nil | Cons of 'a * 'a t

  let rec ( ++ ) front back = lazy (match front with (lazy Nil) -> Lazy.force back | (lazy (Cons (x, rest))) -> Cons (x, rest ++ back))

  let reversed items =
    lazy (Printf.printf "[reverse %d]" (List.length items); List.fold_left (fun cell x -> Cons (x, lazy cell)) Nil items)
end

module Bankers (Balance : sig val ratio : int end) = struct
  open Stream
  type 'a t = { front : 'a Stream.t; ahead : int; back : 'a list; behind : int }

  let empty = { front = lazy Nil; ahead = 0; back = []; behind = 0 }

  let balance q =
    if q.behind <= Balance.ratio * q.ahead then q
    else { empty with front = q.front ++ reversed q.back; ahead = q.ahead + q.behind }

  let push q x = balance { q with back = x :: q.back; behind = q.behind + 1 }

  let pop q =
    match Lazy.force q.front with Nil -> None | Cons (x, front) -> Some (x, balance { q with front; ahead = q.ahead - 1 })

  let demonstrate () =
    let queue = List.fold_left push empty (List.init 9 Fun.id) in
    for _ = 1 to 2 do Seq.iter print_int (Seq.unfold pop queue); print_newline () done
end

module Eager = Bankers (struct let ratio = 1 end)
module Patient = Bankers (struct let ratio = 3 end)

let () = Eager.demonstrate (); Patient.demonstrate ()
