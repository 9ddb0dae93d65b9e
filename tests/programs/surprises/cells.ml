(* What is read from a cell stays as it was, whatever then happens to the cell. *)
type node = { mutable next : node option; mutable label : int list }

let sum = List.fold_left ( + ) 0

let swap_through (cell : int list ref) n =
  let old = !cell in
  cell := List.init 3 (fun i -> n + i);
  let newer = !cell in
  cell := [];
  sum old + sum newer

let ring n =
  let a = { next = None; label = [ n ] } in
  let b = { next = Some a; label = [ n; n ] } in
  a.next <- Some b;
  a

let rec walk node steps = match node.next with Some next when steps > 0 -> sum node.label + walk next (steps - 1) | _ -> 0

let snapshots () =
  let b = Bytes.make 12 'a' and seen = ref [] in
  for i = 0 to 11 do
    let before = Bytes.to_string b in
    Bytes.set b i (Char.chr (65 + i));
    if i mod 4 = 0 then seen := (before, Bytes.get b i) :: !seen
  done;
  !seen

let () =
  let cell = ref [ 1 ] and total = ref 0 and kept = Array.make 4 (ring 0) in
  for n = 1 to 40 do
    total := !total + swap_through cell n + walk (ring n) 5;
    cell := [ n; n ];
    if n mod 3 = 0 then kept.(n mod 4) <- ring n;
    kept.((n + 1) mod 4).label <- n :: kept.(n mod 4).label;
    (* The library writes to an array that has only just been made. *)
    let fresh = [| [ n ]; [ n + 1 ]; !cell |] in
    let first = fresh.(0) in
    Array.fill fresh 0 2 [ 5; n ];
    Array.blit fresh 2 fresh 1 1;
    total := !total + sum first + Array.fold_left (fun all list -> all + sum list) 0 fresh
  done;
  Printf.printf "%d %d\n" !total (Array.fold_left (fun all node -> all + walk node 7) 0 kept);
  List.iter (fun (text, c) -> Printf.printf "%s %c\n" text c) (snapshots ())
