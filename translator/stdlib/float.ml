(* Floats, besides the primitives. *)

let zero = 0.
let one = 1.
let minus_one = -1.
let pi = 3.141592653589793
let epsilon = epsilon_float
let neg x = -.x
let add a b = a +. b
let sub a b = a -. b
let mul a b = a *. b
let div a b = a /. b
let pow a b = a ** b
let rem a b = mod_float a b
let abs x = abs_float x
let copy_sign a b = copysign a b
let of_int n = float_of_int n
let to_int x = int_of_float x
let of_string text = float_of_string text
let of_string_opt text = float_of_string_opt text
let to_string x = string_of_float x
let compare a b = compare a b
let equal a b = compare a b = 0
let is_nan x = x <> x
let is_finite x = abs x < infinity
let is_infinite x = abs x = infinity
let is_integer x = is_finite x && trunc x = x
let sign_bit x = copysign 1. x < 0.
let pred x = -.succ (-.x)
let next_after x y = if x < y then succ x else if x > y then pred x else if x = y then y else nan
let hash x = Hashtbl.hash x

(* As [<], but with -0. below 0. *)
let _below a b = a < b || (a = b && sign_bit a)

let min a b = if is_nan a || _below a b then a else b
let max a b = if is_nan a || _below b a then a else b
let min_max a b = (min a b, max a b)
let min_num a b = if is_nan b || _below a b then a else b
let max_num a b = if is_nan b || _below b a then a else b
let min_max_num a b = (min_num a b, max_num a b)

(* The same as their namesakes in [Stdlib]. *)

let infinity = infinity
let neg_infinity = neg_infinity
let nan = nan
let max_float = max_float
let min_float = min_float
let classify_float = classify_float
let sqrt = sqrt
let exp = exp
let log = log
let log10 = log10
let expm1 = expm1
let log1p = log1p
let cos = cos
let sin = sin
let tan = tan
let acos = acos
let asin = asin
let atan = atan
let atan2 = atan2
let hypot = hypot
let cosh = cosh
let sinh = sinh
let tanh = tanh
let acosh = acosh
let asinh = asinh
let atanh = atanh
let ceil = ceil
let floor = floor
let frexp = frexp
let ldexp = ldexp
let modf = modf
