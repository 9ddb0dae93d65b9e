(* Forcing shows the order in which the parts of a pattern are tested. *)
type r = {ok : bool; data : int Lazy.t}
let f = function {ok = true; data = lazy n} -> n | {ok = false; _} -> 0
let () = print_int (f {ok = false; data = lazy (failwith "forced")})

let loud name n = lazy (print_string name; n)
let case name test = print_string ("\n" ^ name ^ ": "); print_string (string_of_bool (test ()))

type three = {z : int Lazy.t; mutable m : int Lazy.t; a : int Lazy.t}
type outer = {y : three option; flag : int; b : int Lazy.t}
type inline = C of {q : int Lazy.t; p : int Lazy.t}
let three () = {a = loud "a" 3; z = loud "z" 1; m = loud "m" 2}

let () =
  case "as declared" (fun () ->
    match three () with {a = lazy 3; m = lazy 2; z = lazy 1} -> true | _ -> false);
  case "stops" (fun () -> match three () with {a = lazy 3; m = lazy 0; _} -> true | _ -> false);
  case "nested" (fun () ->
    match {y = Some (three ()); flag = 0; b = loud "b" 4} with
    | {b = lazy 4; flag = 1; y = Some {a = lazy _; z = lazy _; _}} -> true
    | _ -> false);
  case "inline" (fun () ->
    match C {p = loud "p" 1; q = loud "q" 2} with C {p = lazy 1; q = lazy 2} -> true | _ -> false);
  case "let" (fun () -> let {a = lazy a; z = lazy z; _} = three () in a > z);
  case "parameter" (fun () -> (fun {a = lazy a; z = lazy z; _} -> a > z) (three ()));
  case "short list" (fun () -> match [loud "1" 1] with [lazy 1; _] -> true | _ -> false);
  case "long list" (fun () ->
    match [loud "1" 1; loud "2" 2; loud "3" 3] with [lazy 1; lazy 2] -> true | _ -> false);
  case "array" (fun () -> match [|loud "1" 1|] with [|lazy 1; _|] -> true | _ -> false);
  case "tuple" (fun () ->
    match (loud "1" 1, false, loud "3" 3) with lazy _, true, lazy _ -> true | _ -> false)
