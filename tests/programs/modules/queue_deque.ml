(* A functor that extends a queue, and a signature that extends its signature. *)
module type QUEUE = sig
  type 'a t
  val empty : 'a t
  val push_back : 'a -> 'a t -> 'a t
  val pop_front : 'a t -> ('a * 'a t) option
  val mirror : 'a t -> 'a t
end

module type DEQUE = sig
  include QUEUE
  val push_front : 'a -> 'a t -> 'a t
  val pop_back : 'a t -> ('a * 'a t) option
end

module Both_ends (Q : QUEUE) : DEQUE with type 'a t = 'a Q.t = struct
  include Q
  let push_front x q = mirror (push_back x (mirror q))
  let pop_back q = Option.map (fun (x, rest) -> (x, mirror rest)) (pop_front (mirror q))
end

module Lists = struct
  type 'a t = 'a list * 'a list
  let empty = ([], [])
  let push_back x (front, back) = (front, x :: back)
  let mirror (front, back) = (back, front)
  let rec pop_front = function x :: front, back -> Some (x, (front, back)) | [], [] -> None | [], back -> pop_front (List.rev back, [])
end

module D = Both_ends (Lists)

let rec is_palindrome q =
  match D.pop_front q with
  | None -> true
  | Some (first, q) -> (match D.pop_back q with None -> true | Some (last, q) -> first = last && is_palindrome q)

let () =
  List.iter (fun word -> Printf.printf "%s %b\n" word (is_palindrome (String.fold_right D.push_front word Lists.empty))) [ "level"; "lever"; "" ]
