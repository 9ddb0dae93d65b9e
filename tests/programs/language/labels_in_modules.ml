(* Labels in signatures, through a functor, and in the library's modules. *)
module type TEXT = sig val clip : ?mark:string -> width:int -> string -> string end

module Text : TEXT = struct
  let clip ?(mark = "...") ~width text =
    if String.length text <= width then text else StringLabels.sub text ~len:width ~pos:0 ^ mark
end

module Column (T : TEXT) = struct
  let show ?mark = ListLabels.iter ~f:(fun text -> print_endline (T.clip text ~width:4 ?mark))
end

include Column (Text)

let () =
  show [ "one"; "eleven" ];
  show ~mark:"~" [ "twelve" ];
  let or_zero = Option.value ~default:0 in
  print_int (ListLabels.fold_left [ Some 1; None; Some 5 ] ~init:0 ~f:(fun sum x -> sum + or_zero x))
