(* Functions. *)

let id x = x
let const x _ = x
let flip f a b = f b a
let negate holds x = not (holds x)

let protect finally work =
  let finish () = try finally () with error -> raise (Finally_raised error) in
  match work () with
  | result -> finish (); result
  | exception error -> finish (); _reraise error

let compose f g x = f (g x)
