(* Constructors and fields that come through a parameter. *)
module type SHAPES = sig
  type point = { x : int; mutable y : int }
  type shape = Dot of point | Line of point * point | Nothing
  val samples : shape list
end

module Drawing (S : SHAPES) = struct
  let lift (p : S.point) = p.y <- p.y + 1
  let show = function
    | S.Nothing -> "nothing"
    | S.Dot ({ S.x; _ } as p) -> lift p; Printf.sprintf "dot %d %d" x p.y
    | S.(Line ({ x; _ }, { y; _ })) -> Printf.sprintf "line %d %d" x y
  let all = List.sort compare (S.Dot { x = 0; y = 0 } :: S.samples)
end

type other = Nothing | Line | Dot
type elsewhere = { y : string; x : string }

module Mine = struct
  type point = { x : int; mutable y : int }
  type shape = Dot of point | Line of point * point | Nothing
  let shared = { x = 1; y = 2 }
  let samples = [ Line (shared, shared); Nothing; Dot shared ]
end

module D = Drawing (Mine)

let () = List.iter (fun shape -> print_endline (D.show shape)) D.all
let () = Printf.printf "%d %b %b\n" Mine.shared.y (Line < Dot) ({ x = "a"; y = "b" } < { x = "b"; y = "a" })
