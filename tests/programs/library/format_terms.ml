(* A printer for a syntax tree, at three widths. *)
type term = Var of string | Fun of string * term | Apply of term * term | Let of string * term * term

let rec term ppf = function
  | Fun (x, body) -> Format.fprintf ppf "@[<2>fun %s ->@ %a@]" x term body
  | Let (x, value, body) ->
    Format.fprintf ppf "@[<hv>@[<hv 2>let %s =@ %a@;<1 -2>in@]@ %a@]" x term value term body
  | other -> Format.fprintf ppf "@[<hov 2>%a@]" application other

and application ppf = function
  | Apply (f, x) -> Format.fprintf ppf "%a@ %a" application f atom x
  | other -> atom ppf other

and atom ppf = function
  | Var x -> Format.pp_print_string ppf x
  | other -> Format.fprintf ppf "@[<1>(%a)@]" term other

let twice = Fun ("step", Fun ("start", Apply (Var "step", Apply (Var "step", Var "start"))))
let program = Let ("twice", twice, Apply (Apply (Apply (Var "twice", Var "twice"), twice), Var "zero"))

let () = List.iter (fun margin -> Format.set_margin margin; Format.printf "%a@.@." term program) [ 78; 40; 18 ]
