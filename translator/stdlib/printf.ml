(* Formatted output. Nothing is rendered or written until the last argument has come. *)

let rec _gather missing earlier finish =
  if missing = 0 then finish (List.rev earlier)
  else fun argument -> _gather (missing - 1) (argument :: earlier) finish

(* The function of the format's arguments that passes the list of them to [finish]. *)
let _curry format finish =
  match _arity format with
  | 0 -> finish []
  | 1 -> fun a -> finish [ a ]
  | 2 -> fun a b -> finish [ a; b ]
  | 3 -> fun a b c -> finish [ a; b; c ]
  | count -> _gather count [] finish

let rec _write put flush target (text, steps) =
  put target text;
  match steps with
  | [] -> ()
  | (action, text) :: steps ->
    (match action with
     | `Flush -> flush target
     | `Call print -> print target
     | `Apply (print, value) -> print target value
     | `Invalid reason -> invalid_arg reason);
    _write put flush target (text, steps)

let _join = function
  | text, [] -> text
  | text, steps ->
    let add parts (action, text) =
      match action with
      | `Flush -> text :: parts
      | `Call show -> text :: show () :: parts
      | `Apply (show, value) -> text :: show () value :: parts
      | `Invalid reason -> invalid_arg reason
    in
    String.concat "" (List.rev (List.fold_left add [ text ] steps))

let fprintf channel format =
  _curry format (fun arguments -> _write output_string flush channel (_render format arguments))

let printf format = fprintf stdout format
let eprintf format = fprintf stderr format
let sprintf format = _curry format (fun arguments -> _join (_render format arguments))
let ksprintf next format = _curry format (fun arguments -> next (_join (_render format arguments)))
let kprintf = ksprintf

let kfprintf next channel format =
  _curry format (fun arguments ->
    _write output_string flush channel (_render format arguments);
    next channel)

let kbprintf next buffer format =
  _curry format (fun arguments ->
    _write Buffer.add_string ignore buffer (_render format arguments);
    next buffer)

let bprintf buffer format = kbprintf ignore buffer format
let ikfprintf next target format = _curry format (fun _ -> next target)
let ifprintf target format = ikfprintf ignore target format
let ikbprintf = ikfprintf
let ibprintf = ifprintf
