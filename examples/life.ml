(* Conway's Game of Life: a glider crosses a torus. *)

let size = 6
let board alive = Array.init size (fun row -> Array.init size (alive row))
let around = [-1, -1; -1, 0; -1, 1; 0, -1; 0, 1; 1, -1; 1, 0; 1, 1]

let step cells =
  board (fun row column ->
    let is_alive (down, right) = cells.((row + down + size) mod size).((column + right + size) mod size) in
    match cells.(row).(column), List.length (List.filter is_alive around) with
    | true, 2 | _, 3 -> true
    | _ -> false)

let rec history count cells = if count = 0 then [] else cells :: history (count - 1) (step cells)

let () =
  let glider = board (fun row column -> List.mem (row, column) [0, 1; 1, 2; 2, 0; 2, 1; 2, 2]) in
  let generations = history 5 glider in
  for row = 0 to size - 1 do
    generations |> List.iteri (fun i cells ->
      if i > 0 then print_string "   ";
      Array.iter (fun alive -> print_char (if alive then '#' else '.')) cells.(row));
    print_newline ()
  done
