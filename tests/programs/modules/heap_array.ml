(* A mutable binary heap, whose capacity is a parameter. *)
module Bounded (Size : sig val capacity : int end) (Item : sig type t val none : t val compare : t -> t -> int end) =
struct
  exception Full of Item.t
  type t = { items : Item.t array; mutable count : int }

  let create () = { items = Array.make Size.capacity Item.none; count = 0 }

  let push heap item =
    if heap.count = Size.capacity then raise (Full item);
    let rec rise at =
      let parent = (at - 1) / 2 in
      if at > 0 && Item.compare item heap.items.(parent) < 0 then (heap.items.(at) <- heap.items.(parent); rise parent)
      else heap.items.(at) <- item
    in
    rise heap.count;
    heap.count <- heap.count + 1
end

module Small = Bounded (struct let capacity = 4 end)
module Words = Small (struct include String let none = "" end)
module Numbers = Small (struct include Int let none = zero end)

let () =
  let words = Words.create () and numbers = Numbers.create () in
  (try List.iter (Words.push words) [ "pear"; "fig"; "plum"; "apple"; "lime" ] with
   | Numbers.Full _ -> print_endline "the wrong heap"
   | Words.Full word -> print_endline ("no room for " ^ word));
  List.iter (Numbers.push numbers) [ 3; 2; 1 ];
  numbers.Numbers.count <- 2;
  Numbers.push numbers 0;
  Array.iter (Printf.printf "%s ") words.items;
  Array.iter (Printf.printf "%d ") numbers.items
