(* Results: a value or an error. *)

let ok content = Ok content
let error reason = Error reason
let value result default = match result with Ok content -> content | Error _ -> default
let get_ok = function Ok content -> content | Error _ -> invalid_arg "result is Error _"
let get_error = function Error reason -> reason | Ok _ -> invalid_arg "result is Ok _"
let bind result continue = match result with Ok content -> continue content | failed -> failed
let join = function Ok inner -> inner | failed -> failed
let map transform = function Ok content -> Ok (transform content) | failed -> failed
let map_error transform = function Error reason -> Error (transform reason) | fine -> fine
let fold ok error = function Ok content -> ok content | Error reason -> error reason
let iter visit = function Ok content -> visit content | Error _ -> ()
let iter_error visit = function Error reason -> visit reason | Ok _ -> ()
let is_ok = function Ok _ -> true | Error _ -> false
let is_error = function Ok _ -> false | Error _ -> true
let to_option = function Ok content -> Some content | Error _ -> None
let to_list = function Ok content -> [content] | Error _ -> []
let to_seq result = List.to_seq (to_list result)

let equal ok error a b =
  match a, b with Ok a, Ok b -> ok a b | Error a, Error b -> error a b | _ -> false

let compare ok error a b =
  match a, b with
  | Ok a, Ok b -> ok a b
  | Error a, Error b -> error a b
  | _ -> if is_ok a then -1 else 1
