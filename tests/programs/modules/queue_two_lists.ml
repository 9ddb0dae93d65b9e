(* Two queues behind one signature, and one client of both. *)
module type QUEUE = sig
  type 'a t
  exception Empty
  val name : string
  val empty : 'a t
  val push : 'a t -> 'a -> 'a t
  val pop : 'a t -> 'a * 'a t
end

module Naive : QUEUE = struct
  type 'a t = 'a list
  exception Empty
  let name = "naive"
  let empty = []
  let push queue x = queue @ [ x ]
  let pop = function [] -> raise Empty | x :: rest -> (x, rest)
end

module Batched : QUEUE = struct
  type 'a t = { front : 'a list; back : 'a list }
  exception Empty
  let name = "batched"
  let empty = { front = []; back = [] }
  let push queue x = { queue with back = x :: queue.back }

  let rec pop = function
    | { front = x :: front; back } -> (x, { front; back })
    | { back = []; _ } -> raise Empty
    | { back; _ } -> pop { front = List.rev back; back = [] }
end

module Josephus (Q : QUEUE) = struct
  let rec count turn circle =
    let player, rest = Q.pop circle in
    if turn mod 3 = 0 then (Printf.printf " %d" player; count (turn + 1) rest) else count (turn + 1) (Q.push rest player)

  let () =
    print_string Q.name;
    try count 1 (List.fold_left Q.push Q.empty (List.init 7 succ)) with Q.Empty -> print_newline ()
end

module _ = Josephus (Naive)
module _ = Josephus (Batched)

let _ = Batched.(pop empty)
