(* Applications that skip a parameter wait for it. *)
let volume ~width ~height ~depth = Printf.sprintf "%dx%dx%d" width height depth
let tag ~name ?(close = true) text = "<" ^ name ^ ">" ^ text ^ if close then "</" ^ name ^ ">" else ""

let () =
  let flat = volume ~height:1 in
  let strip = flat ~depth:2 in
  List.iter print_endline [ strip ~width:3; flat ~width:4 ~depth:5; (volume ~depth:6) ~width:7 ~height:8 ];
  let hello = tag "hello" and bold = tag ~name:"b" in
  List.iter print_endline [ hello ~name:"i"; bold "x"; bold ~close:false "y"; "z" |> tag ~name:"u" ];
  List.iter print_endline (List.map (fun width -> strip ~width) [ 10; 20 ])
