(* Private types can be read, but not built. *)
module Time : sig
  type minutes = private int
  type t = private { hour : int; minute : minutes }
  type part = private Morning | Afternoon of int
  val make : int -> t
  val part : t -> part
end = struct
  type minutes = int
  type t = { hour : int; minute : minutes }
  type part = Morning | Afternoon of int
  let make total = { hour = total / 60 mod 24; minute = total mod 60 }
  let part time = if time.hour < 12 then Morning else Afternoon (time.hour - 12)
end

let show ({ Time.minute; _ } as time) =
  match Time.part time with
  | Morning -> Printf.printf "%d:%02d am\n" time.hour (minute :> int)
  | Time.Afternoon hour -> Printf.printf "%d:%02d pm\n" hour (minute :> int)

let () = List.iter (fun total -> show (Time.make total)) [ 65; 800; 1500 ]
