(* A parameter is matched when it gets its argument, wherever a program could tell. *)
type point = { x : int; y : int }
type counter = { mutable count : int }
type box = Box of int * int
type sign = Plus of int | Minus
type event = ..
type event += Tick of int
exception Stop of int

let show n = Printf.printf "%d " n

let tuples (a, b) (c, d) = (1000 * a) + (100 * b) + (10 * c) + d
let mixed () { x; y } (Box (a, b) as box) z = function [] -> x + y + a + b + z | _ -> compare box box
let nested (a, b) = fun (b, c) -> fun (c, d) -> tuples (a, b) (c, d)
let inner (a, _) (b, _) = show a; fun (c, _) (d, _) -> tuples (a, b) (c, d)
let defaulted (a, b) ?(by = show a; b) (c, d) () = tuples (a, by) (c, d)

let () =
  let partial = tuples (1, 2) in
  List.iter show [ partial (3, 4); partial (5, 6); nested (1, 2) (3, 4) (5, 6) ];
  show (mixed () { x = 1; y = 2 } (Box (3, 4)) 5 []);
  let staged = inner (1, 0) (2, 0) in
  print_string "| ";
  show (staged (3, 0) (4, 0));
  let waiting = defaulted (7, 8) (1, 2) in
  print_string "| ";
  show (waiting ());
  show (defaulted (7, 8) ~by:0 (1, 2) ());
  print_newline ()

let early partial =
  print_string (match partial () with _ -> "waits " | exception Match_failure _ -> "fails ")

let () =
  early (fun () -> (fun (Plus a) b -> a + b) Minus);
  early (fun () -> (fun (a, 0) b -> a + b) (1, 1));
  early (fun () -> (fun (a, _) (Plus b) c -> a + b + c) (1, 1) Minus);
  early (fun () -> (fun (a, _) (Plus b) c -> a + b + c) (1, 1));
  early (fun () -> (fun (Stop a) b -> a + b) Exit);
  early (fun () -> let open struct type event += Tock end in (fun (Tick a) b -> a + b) Tock);
  early (fun () -> (fun (Box (a, 0)) b -> a + b) (Box (1, 1)));
  early (fun () -> (fun { x = 0; y } b -> y + b) { x = 1; y = 1 });
  print_newline ()

let () =
  let counter = { count = 1 } and cell = ref 1 and array = [| 1 |] in
  let readers =
    [ (fun (_, { count }) b -> count + b) (0, counter);
      (fun { contents } b -> contents + b) cell;
      (fun () { count } b -> count + b) () counter;
      (fun [| a |] b -> a + b) array;
      (fun (_, lazy a) b -> a + b) (0, lazy !cell) ]
  in
  counter.count <- 2; cell := 2; array.(0) <- 2;
  List.iter (fun read -> show (read 10)) readers;
  print_newline ()

type twofold = () | Other
let () : unit = early (fun _ -> (fun (() : twofold) b -> b + 1) Other)
