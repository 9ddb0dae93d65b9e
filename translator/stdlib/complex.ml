(* Complex numbers. Division, [norm] and [sqrt] scale by the larger part, so that no square overflows. *)

let zero = { re = 0.; im = 0. }
let one = { re = 1.; im = 0. }
let i = { re = 0.; im = 1. }
let neg z = { re = -.z.re; im = -.z.im }
let conj z = { re = z.re; im = -.z.im }
let add a b = { re = a.re +. b.re; im = a.im +. b.im }
let sub a b = { re = a.re -. b.re; im = a.im -. b.im }
let mul a b = { re = a.re *. b.re -. a.im *. b.im; im = a.re *. b.im +. a.im *. b.re }

(* Smith's method. *)
let div a b =
  let shrink divisor re im = { re = re /. divisor; im = im /. divisor } in
  if abs_float b.re >= abs_float b.im then
    let slope = b.im /. b.re in
    shrink (b.re +. slope *. b.im) (a.re +. slope *. a.im) (a.im -. slope *. a.re)
  else
    let slope = b.re /. b.im in
    shrink (b.im +. slope *. b.re) (slope *. a.re +. a.im) (slope *. a.im -. a.re)

let inv z = div one z
let norm2 z = z.re *. z.re +. z.im *. z.im
let arg z = atan2 z.im z.re
let polar length angle = { re = cos angle *. length; im = sin angle *. length }

(* The secant of the angle that has this tangent. *)
let _secant slope = sqrt (1. +. slope *. slope)

let norm z =
  let large = Float.max (abs_float z.re) (abs_float z.im) in
  let small = Float.min (abs_float z.re) (abs_float z.im) in
  if small = 0. then large else large *. _secant (small /. large)

(* The larger part of the root is that of (|re| + norm) / 2, and the other follows from it. *)
let sqrt z =
  let width = abs_float z.re and height = abs_float z.im in
  if width = 0. && height = 0. then zero
  else
    let major =
      if width >= height then sqrt width *. sqrt ((1. +. _secant (height /. width)) /. 2.)
      else sqrt height *. sqrt ((width /. height +. _secant (width /. height)) /. 2.)
    in
    if z.re >= 0. then { re = major; im = z.im /. 2. /. major }
    else { re = height /. 2. /. major; im = (if z.im >= 0. then major else -.major) }

let exp z = polar (exp z.re) z.im
let log z = { re = log (norm z); im = arg z }
let pow base power = exp (mul power (log base))
