(* For each line of standard input, prints "error" or the extent of every
   expression, pattern and type that OCaml's own parser finds in it. *)
#load "ocamlcommon.cma";;

let show (loc : Location.t) =
  Printf.printf "%d..%d " loc.loc_start.pos_cnum loc.loc_end.pos_cnum

let iterator =
  let default = Ast_iterator.default_iterator in
  { default with
    expr = (fun self e -> show e.Parsetree.pexp_loc; default.expr self e);
    pat = (fun self p -> show p.Parsetree.ppat_loc; default.pat self p);
    typ = (fun self t -> show t.Parsetree.ptyp_loc; default.typ self t) }

let () =
  ignore (Warnings.parse_options false "-a");
  try
    while true do
      let line = read_line () in
      (match Parse.implementation (Lexing.from_string line) with
       | program -> iterator.structure iterator program
       | exception _ -> print_string "error");
      print_char '\n'
    done
  with End_of_file -> ()
