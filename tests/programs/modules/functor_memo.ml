(* A memo table from [Hashtbl.Make], inside a functor. *)
module Memo (Key : Hashtbl.HashedType) = struct
  module Table = Hashtbl.Make (Key)

  let fix step =
    let table = Table.create 16 in
    let rec self key =
      match Table.find_opt table key with
      | Some known -> known
      | None -> let result = step self key in Table.add table key result; result
    in
    (self, fun () -> Table.length table)
end

module Unordered = Memo (struct
  type t = int * int
  let equal (a, b) (c, d) = (a, b) = (c, d) || (a, b) = (d, c)
  let hash (a, b) = a + b
end)

let paths, entries = Unordered.fix (fun paths (x, y) -> if x = 0 || y = 0 then 1 else paths (x - 1, y) + paths (x, y - 1))
let () = let count = paths (12, 12) in Printf.printf "%d paths, %d entries\n" count (entries ())
