(* What every generated program may use. It needs little of the library. *)
type 'a tree = Leaf | One of 'a | Node of 'a tree * 'a * 'a tree | Empty
type ('a, 'b) record = { second : 'b; mutable first : 'a }
type 'a tag = [ `Bare | `Other | `Tag of 'a ]
exception Stop
exception Code of int
exception Both of int * string
let put = print_string
let p label value = print_int label; put " "; value
let int n = print_int n; put " "
let bool b = put (if b then "T" else "F")
let char = print_char
let string s = put "'"; put s; put "'"
let unit () = put "()"
let pair a b (x, y) = put "("; a x; b y; put ")"
let rec list a = function [] -> put "]" | x :: rest -> a x; put ";"; list a rest
let option a = function None -> put "None" | Some x -> put "Some "; a x
let array a xs = put "[|"; for i = 0 to Array.length xs - 1 do a xs.(i) done; put "|]"
let reference a r = put "ref "; a !r
let record a b r = put "{"; a r.first; b r.second; put "}"
let tag a : _ tag -> unit = function `Bare -> put "Bare" | `Other -> put "Other" | `Tag x -> a x
let suspension a l = put "lazy "; a (Lazy.force l)
let rec tree a = function
  | Leaf -> put "L"
  | Empty -> put "E"
  | One x -> a x
  | Node (l, x, r) -> put "<"; tree a l; a x; tree a r; put ">"
let exn = function
  | Stop -> put "Stop"
  | Code n -> put "Code "; int n
  | Both (n, s) -> put "Both "; int n; put s
  | Not_found -> put "Not_found"
  | Division_by_zero -> put "Division_by_zero"
  | Failure why | Invalid_argument why -> put why
  | Match_failure (_, line, column) -> put "Match_failure "; int line; int column
  | Assert_failure (_, line, column) -> put "Assert_failure "; int line; int column
  | _ -> put "local"
let attempt f = try f () with e -> put "raised "; exn e
