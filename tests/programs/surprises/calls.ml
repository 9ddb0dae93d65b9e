(* One call site, and callees of every shape; and exceptions that pass through waiting calls. *)
exception Small of int
exception Large of string

let seven a b c d e f g = a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g
let rec rotate n a b c d e f = if n = 0 then seven n a b c d e f else rotate (n - 1) b c d e f (a + 1)
let staged a = print_string ""; fun b -> print_string ""; fun c -> a * b - c

let pair step =
  let rec up n = if n > 20 then n else apply down (n + step)
  and down n = if n > 20 then -n else apply up (n + 1)
  and apply f n = f n in
  up, down

let rec dive depth leave = if depth = 0 then leave () else 1 + dive (depth - 1) leave
let guarded depth leave = try dive depth leave with Small n -> n
let outer n leave = try guarded n leave + 1 with Large text -> String.length text | Not_found -> -1

type shape = Dot | Unit of unit | Line of int | Box of (int * int) | Cube of int * int * int | Star | Moon

let size = function
  | Dot -> 0 | Unit () -> 1 | Line n -> n | Box (w, h) -> w * h | Cube (a, b, c) -> a * b * c | Star -> 5 | Moon -> 6

let () =
  let callees = [| (fun a b c -> a + b + c); seven 1 2 3 4; staged; rotate 9 1 2 3; (fun a -> seven a a a a a); seven 1 1 1 |> (fun f -> f 2) |] in
  let leaves = [| (fun () -> 0); (fun () -> raise (Small 3)); (fun () -> raise (Large "four"));
                  (fun () -> Hashtbl.find (Hashtbl.create 1) 0); (fun () -> int_of_string "x"); (fun () -> 1 / 0) |] in
  for kind = 0 to 5 do
    let total = ref 0 in
    for n = 1 to 8 do
      let up, down = pair n and corner = (n, kind) in
      let partial = callees.(kind) n in
      let shapes = [| Line n; Cube (n, 2, 3); Box (n, 2); Box corner; Unit (); if n > 4 then Moon else Dot |] in
      total := !total + callees.(kind) n 2 3 + partial 4 5 + up 0 + down 0 + size shapes.(kind)
               + (try outer n leaves.(kind) with Failure _ -> 100 | Division_by_zero -> 1000)
    done;
    Printf.printf "%d\n" !total
  done
