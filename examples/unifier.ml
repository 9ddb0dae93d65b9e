(* First-order unification, with the occurs check. *)

type term = Var of string | App of string * term list

let rec show = function
  | Var name | App (name, []) -> name
  | App (name, first :: rest) ->
    name ^ "(" ^ List.fold_left (fun text t -> text ^ ", " ^ show t) (show first) rest ^ ")"

let rec occurs x = function Var y -> x = y | App (_, args) -> List.exists (occurs x) args

let rec substitute x t = function
  | Var y as unchanged -> if x = y then t else unchanged
  | App (name, args) -> App (name, List.map (substitute x t) args)

let rec solve solved = function
  | [] -> Ok (List.rev solved)
  | (a, b) :: rest when a = b -> solve solved rest
  | (Var x, t | t, Var x) :: _ when occurs x t -> Error (x ^ " occurs in " ^ show t)
  | (Var x, t | t, Var x) :: rest ->
    let s = substitute x t in
    solve ((x, t) :: List.map (fun (y, u) -> y, s u) solved) (List.map (fun (a, b) -> s a, s b) rest)
  | (App (f, xs), App (g, ys)) :: rest when f = g && List.compare_lengths xs ys = 0 ->
    solve solved (List.combine xs ys @ rest)
  | (a, b) :: _ -> Error (show a ^ " clashes with " ^ show b)

let unify a b =
  print_endline (show a ^ " ~ " ^ show b);
  match solve [] [a, b] with
  | Ok bindings -> List.iter (fun (x, t) -> print_endline ("  " ^ x ^ " = " ^ show t)) bindings
  | Error reason -> print_endline ("  " ^ reason)

let () =
  let x = Var "X" and y = Var "Y" and int = App ("int", []) in
  let fn a b = App ("fn", [a; b]) and list a = App ("list", [a]) in
  unify (fn x (list y)) (fn (list y) (list int));
  unify x (list x);
  unify (fn x x) (fn int (list y))
