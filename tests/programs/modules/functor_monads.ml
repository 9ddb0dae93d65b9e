(* Binding operators from a functor, for three monads. *)
module type MONAD = sig
  type 'a t
  val return : 'a -> 'a t
  val bind : 'a t -> ('a -> 'b t) -> 'b t
end

module Syntax (M : MONAD) = struct
  include M
  let ( let* ) = bind
  let ( let+ ) m f = bind m (fun x -> return (f x))
  let ( and+ ) a b = let* x = a in let+ y = b in (x, y)
  let rec traverse f = function [] -> return [] | x :: rest -> let+ y = f x and+ ys = traverse f rest in y :: ys
end

module Maybe = Syntax (struct include Option let return = some end)
module Choice = Syntax (struct type 'a t = 'a list let return x = [ x ] let bind m f = List.concat_map f m end)

module State (S : sig type t end) = struct
  include Syntax (struct
    type 'a t = S.t -> 'a * S.t
    let return x state = (x, state)
    let bind m f state = let x, state = m state in f x state
  end)
  let update f state = (state, f state)
end

let show numbers = print_endline (String.concat " " (List.map string_of_int numbers))
let () = List.iter (fun texts -> Option.iter show (Maybe.traverse int_of_string_opt texts)) [ [ "1"; "2" ]; [ "x" ] ]
let () = List.iter show Choice.(let* sign = [ 1; -1 ] in traverse (fun n -> [ 0; sign * n ]) [ 1; 2 ])

let () =
  let open State (Int) in
  show (fst (traverse (fun n -> let+ before = update (( + ) n) in before) [ 5; 6; 7 ] 0))
