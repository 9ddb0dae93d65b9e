(* Aliases of the program's modules and of the library's. *)
module L = List
module P = Stdlib.Printf
module Q = Queue

module Geometry = struct
  module Plane = struct
    type t = { x : int; y : int }
    let made = ref 0
    let make x y = incr made; { x; y }
  end
  module Default = Plane
  module Text = String
end

module G = Geometry
module V = G.Default
module Sealed : sig module Points = Geometry.Plane end = struct module Points = V end

let () =
  let points = [ V.make 1 2; Geometry.Plane.make 3 4; Sealed.Points.make 5 6 ] in
  P.printf "%s %d\n" (G.Text.concat "+" (L.map (fun { V.x; y } -> P.sprintf "%d*%d" x y) points)) !G.Plane.made;
  try Q.pop (Queue.create ()) with Q.Empty -> print_endline "empty"
