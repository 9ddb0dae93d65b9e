(* Mutable records with float fields, in an array. *)
type particle = { mutable x : float; mutable y : float; mutable vx : float; mutable vy : float; mass : float; mutable hits : int }

let particles =
  Array.init 40 (fun i ->
      let angle = float_of_int i in
      { x = cos angle *. angle; y = sin angle *. angle; vx = 0.0; vy = 0.0; mass = 1.0 +. angle /. 40.0; hits = 0 })

let interact dt a b =
  let dx = b.x -. a.x and dy = b.y -. a.y in
  let d2 = dx *. dx +. dy *. dy +. 0.5 in
  if d2 < 4.0 then a.hits <- a.hits + 1;
  let pull = dt /. (d2 *. sqrt d2) in
  a.vx <- a.vx +. dx *. b.mass *. pull; a.vy <- a.vy +. dy *. b.mass *. pull;
  b.vx <- b.vx -. dx *. a.mass *. pull; b.vy <- b.vy -. dy *. a.mass *. pull

let () =
  let n = Array.length particles in
  for _step = 1 to 2000 do
    for i = 0 to n - 1 do
      for j = i + 1 to n - 1 do interact 0.01 particles.(i) particles.(j) done
    done;
    Array.iter (fun p -> p.x <- p.x +. 0.01 *. p.vx; p.y <- p.y +. 0.01 *. p.vy) particles
  done;
  Printf.printf "%d %.6f\n" (Array.fold_left (fun sum p -> sum + p.hits) 0 particles) particles.(0).x
