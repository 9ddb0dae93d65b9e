let f l = List.(length (rev l))
let g s = let open String in length s
let h = List.[ length []; 1 ]
(* --- *)
let length = "mine"
open List
let a = length [ 1 ]
(* --- *)
let a = compare
let b = String.(compare)
let c = Float.(abs, Stdlib.abs)
(* --- *)
open Seq
let rec from n () = Cons (n, from (n + 1))
let doubled = map (( * ) 2) (from 0)
(* --- *)
open Hashtbl
let f (table : (_, _) t) = stats table
(* --- *)
let f o = Option.value o ~default:0
let g o = Option.value ~default:[] o
let h default = Option.value ~default
(* --- *)
let f o = Option.fold ~none:0 ~some:String.length o
let g o = Option.fold ~some:Fun.id ~none:'a' o
let h o = Option.to_result ~none:"missing" o
(* --- *)
let f work = Fun.protect ~finally:(fun () -> ()) work
let g = String.starts_with ~prefix:"a"
let h s = String.ends_with s ~suffix:"z"
(* --- *)
let f r = Result.fold ~ok:succ ~error:String.length r
let g e = Either.map ~left:succ ~right:not e
let h r = Result.value r ~default:0.
(* --- *)
let make = Hashtbl.create
let tables = List.map Hashtbl.create [ 1 ]
let piped () = 16 |> Hashtbl.create
let applied () = Hashtbl.create @@ 16
(* --- *)
let a = Buffer.create 1
let b = Scanf.Scanning.from_string ""
let c = (stdin, stdout, classify_float 1., Float.classify_float 1.)
let d = Bytes.of_seq
(* --- *)
let a = Option.Some 1
let b = Result.Ok 1
let c = Either.Left 1
let d = Seq.Nil
let e = Float.FP_nan
