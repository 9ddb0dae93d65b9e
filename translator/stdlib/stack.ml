(* Stacks: a mutable list, top first. *)

type 'a t = { mutable items : 'a list; mutable depth : int }

let create () = { items = []; depth = 0 }
let copy stack = { items = stack.items; depth = stack.depth }
let clear stack = stack.items <- []; stack.depth <- 0
let length stack = stack.depth
let is_empty stack = stack.depth = 0
let push item stack = stack.items <- item :: stack.items; stack.depth <- stack.depth + 1
let top stack = match stack.items with item :: _ -> item | [] -> raise Empty
let top_opt stack = if is_empty stack then None else Some (top stack)

let pop stack =
  match stack.items with
  | item :: below -> stack.items <- below; stack.depth <- stack.depth - 1; item
  | [] -> raise Empty

let pop_opt stack = if is_empty stack then None else Some (pop stack)
let iter visit stack = List.iter visit stack.items
let fold combine total stack = List.fold_left combine total stack.items
let to_seq stack = List.to_seq stack.items
let add_seq stack items = Seq.iter (fun item -> push item stack) items
let of_seq items = let stack = create () in add_seq stack items; stack
