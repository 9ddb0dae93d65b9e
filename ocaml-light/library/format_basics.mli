(* CamlinternalFormatBasics: the type of format strings. *)

type ('a, 'b, 'c, 'd, 'e, 'f) format6
