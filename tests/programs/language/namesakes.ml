(* Types that share the names of their constructors or fields keep their own order and layout. *)
type size = Small | Large
type reversed = Large | Small
let () = Printf.printf "%b %b\n" ((Small : size) < Large) ((Small : reversed) < Large)
let () = Printf.printf "%b\n" (Hashtbl.hash (Large : size) = Hashtbl.hash (Small : reversed))

type clock = { hour : int; minute : int }
type sloppy = { minute : int; hour : int }
let early : clock = { hour = 1; minute = 50 }
let late : clock = { hour = 2; minute = 10 }
let () = Printf.printf "%d %d\n" (compare early late)
    (compare { hour = 1; minute = 50 } { hour = 2; minute = 10 })
let noisy n = print_int n; n
let _ : clock = { hour = noisy 1; minute = noisy 2 }
let _ : sloppy = { hour = noisy 1; minute = noisy 2 }

type frozen = { count : int; label : string }
type thawed = { mutable count : int }
let frozen : frozen = { count = 3; label = "f" }
let thawed = { count = 4 }
let () = thawed.count <- thawed.count + frozen.count
let copy : frozen = { frozen with count = 9 }
let () = Printf.printf "\n%d %d %s\n" thawed.count copy.count copy.label

(* An exception, and a later constructor of its name. *)
let guard f = try f () with Not_found -> "caught"
type answer = Found | Not_found
let () = print_endline (guard (fun () -> raise Not_found))

(* The field of `ref`, and an inline record's. *)
type cell = Cell of { contents : int; spare : int }
let total = ref 1
let () = match Cell { contents = 5; spare = 0 } with
  | Cell c -> total.contents <- total.contents + c.contents
let () = Printf.printf "%d\n" !total

(* Constructors and fields that only the type leads to. *)
let rec first n (s : int Seq.t) = match s () with
  | Cons (x, rest) when n > 0 -> x :: first (n - 1) rest
  | Cons _ | Nil -> []
let { Hashtbl.num_bindings; _ } = Hashtbl.stats (Hashtbl.create 1 : (int, int) Hashtbl.t)
let () = List.iter print_int (num_bindings :: first 2 (List.to_seq [7; 8; 9]))

(* A chain of re-exports is one type. *)
type other = On | Broken
type switch = lamp = On | Off and lamp = bulb = On | Off and bulb = On | Off
let lit = On
let () = print_string (match (lit : bulb) with On -> " on" | Off -> " off")

(* The library's records do not mind a mutable field of the same name. *)
type reading = { mutable re : float }

let () = Printf.printf "%g %g\n" { re = 2. }.re Complex.one.Complex.re
