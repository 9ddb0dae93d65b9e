(* Two applications to one argument share their types, but not their state. *)
module Box (X : sig type t end) = struct
  type t = Empty | Full of X.t
  type tally = { mutable uses : int }
  let tally = { uses = 0 }
  let wrap x = tally.uses <- tally.uses + 1; Full x
end

module A = Box (Int)
module B = Box (Int)

let unwrap : Box(Int).t -> int = function B.Empty -> 0 | A.Full n -> n

let () =
  List.iter (fun box -> print_int (unwrap box)) [ A.wrap 1; B.wrap 2; A.wrap 3; A.Empty ];
  Printf.printf " %b %b" (A.Full 1 = B.Full 1) (A.Empty < B.Full 0);
  Printf.printf " %d %d\n" A.tally.uses B.tally.A.uses
