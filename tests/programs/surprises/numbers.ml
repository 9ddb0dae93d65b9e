(* Each function meets ordinary numbers first, and then the awkward ones. *)
let ordinary = [ 7; 2; 100; 3; 12; 1 ]
let integers = ordinary @ [ 0; -1; -7; 62; 255; 256; max_int; min_int; max_int - 1; 1 lsl 32 ]
let floats = [ 1.5; 2.0; 0.25; 8.0; 3.0; 0.0; -0.0; -2.5; 1e-30; 1e300; 4.7e18; -4.7e18; infinity; nan ]
let mix total n = (total * 31 + n) land 0xfffffff

let over values name digest f =
  let each total a = List.fold_left (fun total b -> mix total (try digest (f a b) with _ -> 99)) total values in
  Printf.printf "%s %d\n" name (List.fold_left each 0 values)

let whole n = n lxor (n asr 28) lxor (n asr 56)
let real x = if x <> x then 7 else Hashtbl.hash (Printf.sprintf "%h" x)
let truth b = if b then 1 else 2

let () =
  List.iter (fun (name, f) -> over integers name whole f)
    [ "+", (fun a b -> a + b + 1); "-", (fun a b -> a - b - 1); "*", (fun a b -> a * b * 3);
      "/", (fun a b -> a / b); "mod", (fun a b -> a mod b); "/ 7", (fun a b -> a / 7 + b mod 10);
      "/ -1", (fun a b -> a / -1 + b mod -1); "bits", (fun a b -> a land b lor (a lxor b) land 0x55);
      "lsl", (fun a b -> a lsl (b land 31)); "lsr", (fun a b -> a lsr (b land 62));
      "asr", (fun a b -> a asr (b land 62)); "compare", (fun a b -> compare a b);
      "chr", (fun a b -> Char.code (Char.chr a) + b); "index", (fun a b -> [| 1; 2; 3 |].(a) + Char.code "text".[b]);
      "match", (fun a _ -> match a with -7 -> 1 | 0 -> 2 | 1 -> 3 | 2 -> 4 | 3 -> 5 | 255 -> 6 | 4294967296 -> 7 | _ -> 8) ];
  List.iter (fun (name, f) -> over floats name real f)
    [ "+.", (fun a b -> a +. b -. 1e-40); "*.", (fun a b -> a *. b *. a); "/.", (fun a b -> a /. b);
      "sqrt", (fun a b -> sqrt (abs_float a) +. -.b);
      "loop", (fun a b -> let x = ref a in for _ = 1 to 9 do x := !x *. b done; !x) ];
  List.iter (fun (name, f) -> over floats name truth f)
    [ "<", (fun (a : float) b -> a < b); ">=", (fun (a : float) b -> a >= b); "=", (fun (a : float) b -> a = b);
      "<>", (fun (a : float) b -> a <> b) ];
  over floats "compare" whole (fun a b -> compare a b);
  over floats "truncate" whole (fun a _ -> if abs_float a < 9e18 then int_of_float a else 0)

(* One piece of code, on one type after another. *)
let rec largest best = function [] -> best | x :: rest -> largest (if x > best then x else best) rest
let rec count wanted = function [] -> 0 | x :: rest -> (if x = wanted then 1 else 0) + count wanted rest

let () =
  let words = [ "a"; ""; "seven77"; "eight888"; "nine99999"; "nine99998"; "eight88" ^ "8"; "a" ] in
  for _ = 1 to 2 do
    Printf.printf "%d %g %c %s %d" (largest 0 integers) (largest 0.0 floats) (largest 'a' [ 'x'; 'c'; 'z'; 'b' ])
      (largest "" words) (snd (largest (0, 0) [ 1, 2; 1, 3; 0, 9 ]));
    List.iter (fun word -> Printf.printf " %d" (count word words)) words;
    Printf.printf " %d %d %d\n" (count 7 integers) (count 0.0 floats) (count (Some 1) [ None; Some 1; Some 2; Some 1 ])
  done
