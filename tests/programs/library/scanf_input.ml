let title = read_line ()
let count = Scanf.scanf " %d" (fun n -> n)
let numbers = Array.init count (fun _ -> Scanf.bscanf Scanf.Scanning.stdin " %d" Fun.id)
let () = Printf.printf "%s: %d\n" title (Array.fold_left ( + ) 0 numbers)

let () =
  try
    while true do
      Scanf.scanf " %s %f" (fun name mark -> Printf.printf "%-6s %5.1f\n" name mark)
    done
  with End_of_file | Scanf.Scan_failure _ -> print_endline "done"

let () = print_string (string_of_bool Scanf.Scanning.(end_of_input (from_channel Stdlib.stdin)))
