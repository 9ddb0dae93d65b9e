let n =
  List.length
    [| 1 |]
(* --- *)
let n =
  List.(length
          "a")
(* --- *)
let length s = String.length s
open List
let n =
  length "a"
(* --- *)
let n =
  let open String in
  compare
    1 2
(* --- *)
let f l =
  List.(rev l) @
  map succ l
(* --- *)
let f l =
  List.missing
    l
(* --- *)
let f
    (x : int Missing.t) = x
(* --- *)
let f
    (x : int Queue.missing) = x
(* --- *)
let n =
  Option.value (Some 1)
    ~default:"a"
(* --- *)
let n =
  Option.fold
    ~none:0
    ~some:string_of_int
    (Some 1)
(* --- *)
let n =
  Fun.protect
    ~finally:(fun () -> 1)
    (fun () -> 2)
(* --- *)
let b =
  String.starts_with
    ~prefix:'a'
    "abc"
(* --- *)
let f (q : int Queue.t) =
  Stack.pop
    q
(* --- *)
let () =
  print_string
    (Bytes.create 1)
(* --- *)
let () =
  output_string
    stdin "a"
(* --- *)
let n =
  Scanf.bscanf
    stdin "%d" Fun.id
(* --- *)
let f (b : Buffer.t) =
  b.length
(* --- *)
let l =
  List.of_seq
    [ 1 ]
