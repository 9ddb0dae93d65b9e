(* [with type], [with module], and their destructive forms. *)
module type SHOW = sig type t val show : t -> string end
module type EQUAL = sig type t val equal : t -> t -> bool end
module type BOTH = sig include SHOW include EQUAL with type t := t end
module type WRAPPER = sig module Item : SHOW type 'a box val show_all : Item.t box -> string end

module Parity : BOTH with type t = int = struct
  type t = int
  let show n = if n mod 2 = 0 then "even" else "odd"
  let equal a b = show a = show b
end

module Lists (I : SHOW) : WRAPPER with module Item := I and type 'a box := 'a list = struct
  module Item = struct let show _ = "hidden" end
  let show_all items = String.concat "," (List.map I.show items)
end

module Item = struct let show _ = "outer" end
include Lists (Parity)

module Options : WRAPPER with type Item.t = bool and type 'a box = 'a option = struct
  module Item = struct type t = bool let show = string_of_bool end
  type 'a box = 'a option
  let show_all = Option.fold ~none:"none" ~some:Item.show
end

let () = Printf.printf "%s %b %s %s\n" (show_all [ 1; 2 ]) (Parity.equal 3 5) (Item.show ()) (Options.show_all (Some true))
