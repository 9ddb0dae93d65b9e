(* A random seed changes the order of a table, and none of its bindings. *)
module Seeded = Hashtbl.MakeSeeded (struct
  type t = int
  let equal = ( = )
  let hash = Hashtbl.seeded_hash
end)

let pairs = List.to_seq (List.init 200 (fun n -> n, n * n))
let filled table = Hashtbl.add_seq table pairs; table
let order table = List.of_seq (Hashtbl.to_seq_keys table)
let usual = order (filled (Hashtbl.create 1))

let describe table =
  Hashtbl.add table 7 0;
  let sevens = Hashtbl.find_all table 7 in
  Hashtbl.remove table 7;
  Printf.printf "%b %b %d\n" (order table = usual) (sevens = [ 0; 49 ]) (Hashtbl.find table 199)

let describe_seeded table =
  Seeded.add_seq table pairs;
  Printf.printf "%b %d\n" (List.of_seq (Seeded.to_seq_keys table) = usual) (Seeded.find table 12)

let () =
  describe (filled (Hashtbl.create ~random:true 1));
  describe (Hashtbl.rebuild ~random:true (filled (Hashtbl.create 1)));
  describe_seeded (Seeded.create 1);
  describe_seeded (Seeded.create ~random:true 1);
  Printf.printf "%b\n" (Hashtbl.is_randomized ());
  Hashtbl.randomize ();
  Printf.printf "%b\n" (Hashtbl.is_randomized ());
  describe (filled (Hashtbl.create 1));
  describe (filled (Hashtbl.create ~random:false 1))
