(* Input that follows a format. *)

type ('a, 'b, 'c, 'd) scanner =
  ('a, Scanf.Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
exception Scan_failure of string

val bscanf : Scanf.Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner
val sscanf : string -> ('a, 'b, 'c, 'd) scanner
val scanf : ('a, 'b, 'c, 'd) scanner
val kscanf : Scanf.Scanning.in_channel -> (Scanf.Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
val ksscanf : string -> (Scanf.Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
val bscanf_format : Scanf.Scanning.in_channel -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
val sscanf_format : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
val format_from_string : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
val unescaped : string -> string
val fscanf : in_channel -> ('a, 'b, 'c, 'd) scanner
val kfscanf : in_channel -> (Scanf.Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner

(* Not in OCaml 4.13. *)
val bscanf_opt : Scanf.Scanning.in_channel -> ('a, Scanf.Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c
val scanf_opt : ('a, Scanf.Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c
val sscanf_opt : string -> ('a, Scanf.Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c
