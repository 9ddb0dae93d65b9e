(* Queues: a chain of cells, each with a reference to the next. [back] is the reference that ends
   the chain, and is [front] itself in an empty queue. *)

type 'a cell = End | Cell of 'a * 'a cell ref
type 'a t = { front : 'a cell ref; mutable back : 'a cell ref; mutable count : int }

let create () = let front = ref End in { front; back = front; count = 0 }
let clear queue = queue.front := End; queue.back <- queue.front; queue.count <- 0
let length queue = queue.count
let is_empty queue = queue.count = 0

let add item queue =
  let next = ref End in
  queue.back := Cell (item, next);
  queue.back <- next;
  queue.count <- queue.count + 1

let peek queue = match !(queue.front) with Cell (item, _) -> item | End -> raise Empty

let take queue =
  match !(queue.front) with
  | Cell (item, next) ->
    queue.front := !next;
    queue.count <- queue.count - 1;
    if is_empty queue then queue.back <- queue.front;
    item
  | End -> raise Empty

let peek_opt queue = if is_empty queue then None else Some (peek queue)
let take_opt queue = if is_empty queue then None else Some (take queue)
let push = add
let pop = take
let top = peek

let rec _fold combine total = function
  | Cell (item, next) -> let rest = !next in _fold combine (combine total item) rest
  | End -> total

let fold combine total queue = _fold combine total !(queue.front)
let iter visit queue = fold (fun () item -> visit item; ()) () queue
let copy queue = let twin = create () in iter (fun item -> add item twin) queue; twin

let transfer source target =
  if not (is_empty source) then begin
    target.back := !(source.front);
    target.back <- source.back;
    target.count <- target.count + source.count;
    clear source
  end

let rec _to_seq cell () =
  match cell with Cell (item, next) -> Seq.Cons (item, _to_seq !next) | End -> Seq.Nil

let to_seq queue = _to_seq !(queue.front)
let add_seq queue items = Seq.iter (fun item -> add item queue) items
let of_seq items = let queue = create () in add_seq queue items; queue
