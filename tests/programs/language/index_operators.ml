(* Indexing that the program defines, with each kind of bracket. *)
let ( .%() ) table key = Hashtbl.find table key
let ( .%()<- ) table key value = Hashtbl.replace table key value
let ( .@[] ) text index = text.[(index + String.length text) mod String.length text]
let ( .?{} ) pairs key = List.assoc_opt key pairs

module Grid = struct
  let ( .!{;..} ) grid at = grid.(at.(0)).(at.(1))
  let ( .!{;..}<- ) grid at value = grid.(at.(0)).(at.(1)) <- value
  let ( .$() ) grid (row, column) = grid.(row).(column)
end

let say text value = print_string text; value

let () =
  let ages = Hashtbl.create 4 in
  ages.%("Ada") <- 36;
  (say "t" ages).%(say "k" "Ada") <- say "v" ages.%("Ada") + 1;
  Printf.printf " %d %c %b\n" ages.%("Ada") "index".@[-1] ([ (1, 'a') ].?{2} = None);
  let grid = Array.make_matrix 2 2 0 in
  grid.Grid.!{1; 0} <- 7;
  Printf.printf "%d %d %d\n" Grid.(grid.!{1; 0}) grid.Grid.$(1, 0) (( .%() ) ages "Ada")
