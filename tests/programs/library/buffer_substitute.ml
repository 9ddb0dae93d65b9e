(* Variables, brackets and escapes in a template. *)

let expand template =
  let buffer = Buffer.create 16 in
  (try Buffer.add_substitute buffer (fun name -> "<" ^ name ^ ">") template
   with Not_found -> Buffer.add_string buffer "?");
  Printf.printf "%-16s %s\n" template (Buffer.contents buffer)

let () =
  List.iter expand
    [ "$a b$(c d)${e}"; "$a$b_1'x"; "${a{b}c}d"; "$(a{b)"; "$()"; "$$"; "a$ b"; "a$"; "a$(b";
      {|a\$b|}; {|a\b|}; {|a\|}; {|a\\$b|}; {|a\\\$b|}; {|$(a\)$b|} ]
