(* Floats in arrays: a product of matrices, heat on a plate, and a spectral norm. *)
let product a b =
  let n = Array.length a in
  let c = Array.make_matrix n n 0.0 in
  for i = 0 to n - 1 do
    for j = 0 to n - 1 do
      let sum = ref 0.0 in
      for k = 0 to n - 1 do sum := !sum +. a.(i).(k) *. b.(k).(j) done;
      c.(i).(j) <- !sum
    done
  done;
  c

let relax plate =
  for i = 1 to Array.length plate - 2 do
    let above = plate.(i - 1) and row = plate.(i) and below = plate.(i + 1) in
    for j = 1 to Array.length row - 2 do
      row.(j) <- 0.25 *. (above.(j) +. below.(j) +. row.(j - 1) +. row.(j + 1))
    done
  done

let entry i j = 1.0 /. float_of_int ((i + j) * (i + j + 1) / 2 + i + 1)

let apply entry u =
  Array.init (Array.length u) (fun i ->
      let sum = ref 0.0 in
      Array.iteri (fun j x -> sum := !sum +. entry i j *. x) u;
      !sum)

let dot u v = Array.fold_left ( +. ) 0.0 (Array.map2 ( *. ) u v)

let norm n =
  let both u = apply (fun i j -> entry j i) (apply entry u) in
  let u = ref (Array.make n 1.0) in
  for _ = 1 to 9 do u := both !u done;
  let v = both !u in
  sqrt (dot v !u /. dot !u !u)

let () =
  let a = Array.init 300 (fun i -> Array.init 300 (fun j -> sin (float_of_int (i * j + i)))) in
  let plate = Array.init 200 (fun i -> Array.make 200 (if i = 0 then 100.0 else 1.0)) in
  for _ = 1 to 400 do relax plate done;
  Printf.printf "%.6f %.6f %.6f\n" (product a a).(17).(42) plate.(10).(100) (norm 600)
