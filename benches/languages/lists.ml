(* Maps, filters and sorts lists, and counts their runs of equal elements. *)

let rec range low high =
  if low > high then [] else low :: range (low + 1) high

let rec map f list =
  match list with
  | [] -> []
  | x :: rest -> f x :: map f rest

let rec filter keep list =
  match list with
  | [] -> []
  | x :: rest -> if keep x then x :: filter keep rest else filter keep rest

let rec fold f sum list =
  match list with
  | [] -> sum
  | x :: rest -> fold f (f sum x) rest

let rec sort list after =
  match list with
  | [] -> after
  | pivot :: rest ->
      let small = filter (fun x -> x < pivot) rest
      and large = filter (fun x -> x >= pivot) rest in
      sort small (pivot :: sort large after)

let rec runs list =
  match list with
  | [] -> []
  | x :: rest ->
      match runs rest with
      | (y, n) :: others as later -> if x = y then (x, n + 1) :: others else (x, 1) :: later
      | [] -> [(x, 1)]

let mix sum run =
  match run with (x, n) -> (sum * 31 + x * n) mod 1000003

let sum = ref 0

let () =
  for round = 1 to 400 do
    let numbers = map (fun x -> (x * x * 7 + x * round) mod 1009) (range 1 2000) in
    sum := fold mix !sum (runs (sort (filter (fun x -> x mod 3 <> 0) numbers) []))
  done;
  Printf.printf "%d\n" !sum
