let f c =
  if c then
    1
(* --- *)
let f c : int =
  if c then
    ()
(* --- *)
let n =
  if
    1
  then 2 else 3
(* --- *)
let f c =
  if c then 1
  else "a"
(* --- *)
let () =
  for i = 0
    to 1.5
  do () done
(* --- *)
let () =
  for i = 0 to 1 do
    print_string
      i
  done
(* --- *)
let () =
  while
    0
  do () done
(* --- *)
let n : int =
  while true do () done
(* --- *)
let () =
  assert
    0
(* --- *)
let n : int =
  assert (1 = 2)
(* --- *)
let n : int =
  assert (not true)
(* --- *)
let x =
  1.0 +.
  2
(* --- *)
let f (x : float) =
  -
  x
(* --- *)
let f (s : string) =
  s
    .(0)
(* --- *)
let f a =
  a.(
    "key")
(* --- *)
let a =
  [| 1;
     'c' |]
(* --- *)
let f (n : int) =
  n
  := 1
(* --- *)
let n : int =
  lazy 1
(* --- *)
let ( let* ) = Option.bind
let f a =
  let* x = a in
  x + 1
(* --- *)
let ( let* ) = Option.bind
let v =
  let* x =
    [ 1 ] in
  Some x
(* --- *)
let ( let* ) = Option.bind
let f a b =
  let* x = a
  and* y = b in
  Some (x + y)
(* --- *)
let ( let* ) = 1
let v =
  let* x = 1 in
  x
(* --- *)
let ( let* ) x f = f x
let v =
  let* id = fun x -> x in
  (id 1,
   id "a")
(* --- *)
let ( let+ ) x f = List.map f x
let ( and+ ) = List.combine
let v =
  let+ x = [ 1 ]
  and+ y = Some 2 in
  x + y
(* --- *)
let n =
  "a"
  |> succ
  |> succ
(* --- *)
let n =
  succ @@
  succ @@
  "a"
