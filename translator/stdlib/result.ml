(* Results: a value or an error. *)

let ok content = Ok content
let error reason = Error reason

(* The parser turns the labelled argument ~default into the second one. *)
let value result default = match result with Ok content -> content | Error _ -> default
let get_ok = function Ok content -> content | Error _ -> invalid_arg "result is Error _"
let get_error = function Error reason -> reason | Ok _ -> invalid_arg "result is Ok _"
let bind result continue = match result with Ok content -> continue content | failed -> failed
let join = function Ok inner -> inner | failed -> failed
let map transform = function Ok content -> Ok (transform content) | failed -> failed
let map_error transform = function Error reason -> Error (transform reason) | fine -> fine
let iter visit = function Ok content -> visit content | Error _ -> ()
let iter_error visit = function Error reason -> visit reason | Ok _ -> ()
let is_ok = function Ok _ -> true | Error _ -> false
let is_error = function Ok _ -> false | Error _ -> true
let to_option = function Ok content -> Some content | Error _ -> None
let to_list = function Ok content -> [content] | Error _ -> []
let to_seq result = List.to_seq (to_list result)
