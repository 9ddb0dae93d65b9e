(* The error function, and the functions that care for infinities and NaN. *)

let () =
  List.iter (fun x -> Printf.printf "%.12g %.12g\n" (Float.erf x) (Float.erfc x)) [ 0.; 0.5; -2.; 10.; infinity ];
  List.iter (fun x -> Printf.printf "%b " (Float.is_infinite x)) [ neg_infinity; max_float; nan ];
  List.iter
    (fun (a, b) -> let low, high = Float.min_max_num a b in Printf.printf "(%g, %g) " low high)
    [ (nan, 1.); (1., nan); (0., -0.); (3., 2.) ]
