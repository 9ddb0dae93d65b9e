(* [exit] flushes the formatter. *)
let () = Format.printf "@[<v>open@,box"; exit 3
