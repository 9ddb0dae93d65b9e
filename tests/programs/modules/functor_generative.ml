(* Each application has its own state. *)
module Symbols () : sig
  type t
  val intern : string -> t
  val number : t -> int
end = struct
  type t = int
  let () = print_endline "a new table"
  let table = Hashtbl.create 8
  let number symbol = symbol

  let intern name =
    if not (Hashtbl.mem table name) then Hashtbl.add table name (Hashtbl.length table);
    Hashtbl.find table name
end

module Counter (Start : sig val first : int end) () = struct
  let last = ref (Start.first - 1)
  let next () = incr last; !last
end

module Types = Symbols ()
module Values = Symbols ()
module From_ten = Counter (struct let first = 10 end)
module A = From_ten ()
module B = From_ten ()
module Same = A

let () =
  List.iter (fun name -> print_int Types.(number (intern name))) [ "a"; "b"; "a"; "c" ];
  List.iter (fun name -> print_int Values.(number (intern name))) [ "c"; "a" ];
  List.iter (fun next -> Printf.printf " %d" (next ())) [ A.next; A.next; B.next; Same.next ]
