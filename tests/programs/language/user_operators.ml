(* An operator binds as its first characters say. *)
let show name a b = "(" ^ a ^ name ^ b ^ ")"
let ( +| ) = show "+|" and ( *| ) = show "*|" and ( **| ) = show "**|" and ( @| ) = show "@|"
let ( >>= ) = show ">>=" and ( ^^^ ) = show "^^^" and ( % ) = show "%" and ( $ ) = show "$"
let ( &&& ) = show "&&&" and ( ||| ) = show "|||" and ( -- ) = show "--"
let ( !! ) a = "!!" ^ a and ( ~~ ) a = "~~" ^ a and ( ?+ ) a = "?+" ^ a
let () =
  List.iter print_endline
    [ "a" +| "b" *| "c" **| "d" **| "e"; "a" @| "b" ^^^ "c" +| "d"; "a" >>= "b" >>= "c" @| "d";
      "a" -- "b" % "c" -- "d"; "a" $ "b" &&& "c" ||| "d"; !!"a" *| ~~"b" +| ?+"c"; ( *| ) "a" "b" ]
