(* A real-time queue: each operation forces one suspension, as its parameter can count. *)
module type SUSPENSION = sig
  type 'a t
  val delay : (unit -> 'a) -> 'a t
  val force : 'a t -> 'a
end

module Real_time (S : SUSPENSION) = struct
  type 'a stream = Done | More of 'a * 'a stream S.t
  type 'a t = { front : 'a stream S.t; back : 'a list; unforced : 'a stream S.t }

  let create () = let front = S.delay (fun () -> Done) in { front; back = []; unforced = front }

  let rec rotate front back after =
    S.delay (fun () ->
      match (S.force front, back) with
      | _, [] -> S.force after
      | Done, last :: _ -> More (last, after)
      | More (x, front), last :: back -> More (x, rotate front back (S.delay (fun () -> More (last, after)))))

  let step q =
    match S.force q.unforced with
    | More (_, unforced) -> { q with unforced }
    | Done -> let front = rotate q.front q.back (create ()).front in { front; back = []; unforced = front }

  let push q x = step { q with back = x :: q.back }
  let pop q = match S.force q.front with Done -> None | More (x, front) -> Some (x, step { q with front })
end

module Metered = struct
  type 'a t = 'a Lazy.t
  let work = ref 0
  let delay compute = lazy (incr work; compute ())
  let force = Lazy.force
  let report () = Printf.printf "(%d) " !work; work := 0
end

module Q = Real_time (Metered)

let () =
  let queue = String.fold_left (fun q c -> Metered.report (); Q.push q c) (Q.create ()) "real time" in
  print_newline ();
  Seq.iter (fun c -> print_char c; Metered.report ()) (Seq.unfold Q.pop queue)
