(* [module type of], for a stand-in and for an extension. *)
module Clock = struct
  type reading = Stopped | At of int
  exception Broken of string
  let ticks = ref 0
  let read () = incr ticks; At !ticks
end

module Fake : module type of Clock = struct
  type reading = Stopped | At of int
  exception Broken of string
  let ticks = ref 99
  let read () = if !ticks > 99 then raise (Broken "fake") else (incr ticks; Stopped)
end

module Watch (C : module type of Clock) = struct
  let tell () = match C.read () with C.At n -> string_of_int n | Stopped -> "stopped" | exception C.Broken why -> why
end

module Alarm : sig
  include module type of struct include Clock end
  val rings : reading -> bool
end = struct
  include Clock
  let rings reading = reading > At 2
end

module Real = Watch (Alarm)
module Test = Watch (Fake)

let () = List.iter (fun tell -> print_endline (tell ())) [ Real.tell; Test.tell; Real.tell; Test.tell ]
let () = print_endline (string_of_bool (Alarm.rings (Clock.read ())))
