(* Paths as Unix writes them, and temporary files. *)

let current_dir_name = "."
let parent_dir_name = ".."
let dir_sep = "/"
let null = "/dev/null"

let _starts text start =
  String.length start <= String.length text && String.sub text 0 (String.length start) = start

let is_relative path = not (_starts path "/")
let is_implicit path = not (List.exists (_starts path) [ "/"; "./"; "../" ])

let check_suffix path suffix =
  let start = String.length path - String.length suffix in
  start >= 0 && String.sub path start (String.length suffix) = suffix

let concat folder name =
  if folder = "" || check_suffix folder "/" then folder ^ name else folder ^ "/" ^ name

let chop_suffix path suffix =
  let kept = String.length path - String.length suffix in
  if kept < 0 then invalid_arg "Filename.chop_suffix" else String.sub path 0 kept

let chop_suffix_opt suffix path =
  if check_suffix path suffix then Some (chop_suffix path suffix) else None

(* Where the run of characters that [belongs] accepts, and that ends at [stop], begins. *)
let rec _back_over belongs path stop =
  if stop > 0 && belongs path.[stop - 1] then _back_over belongs path (stop - 1) else stop

let _back_over_slashes path stop = _back_over (fun c -> c = '/') path stop
let _back_over_name path stop = _back_over (fun c -> c <> '/') path stop

let basename path =
  match _back_over_slashes path (String.length path) with
  | 0 -> if path = "" then "." else "/"
  | stop ->
    let start = _back_over_name path stop in
    String.sub path start (stop - start)

let dirname path =
  let name = _back_over_name path (_back_over_slashes path (String.length path)) in
  match _back_over_slashes path name with
  | 0 -> if is_relative path then "." else "/"
  | stop -> String.sub path 0 stop

let extension path =
  let size = String.length path in
  let name = _back_over_name path size and dot = _back_over (fun c -> c <> '.') path size - 1 in
  let has_stem = dot > name && _back_over (fun c -> c = '.') path dot > name in
  if has_stem then String.sub path dot (size - dot) else ""

let remove_extension path = chop_suffix path (extension path)

let chop_extension path =
  if extension path = "" then invalid_arg "Filename.chop_extension" else remove_extension path

let quote word = "'" ^ String.concat "'\\''" (String.split_on_char '\'' word) ^ "'"

let quote_command command input output errors arguments =
  let redirect operator = function Some path -> [ operator ^ quote path ] | None -> [] in
  let last = if errors <> None && errors = output then [ "2>&1" ] else redirect "2>" errors in
  String.concat " "
    (List.map quote (command :: arguments) @ redirect "<" input @ redirect ">" output @ last)

let temp_dir_name = _first_temp_dir ()
let _temp_dir = ref temp_dir_name
let get_temp_dir_name () = !_temp_dir
let set_temp_dir_name path = _temp_dir := path
let _temp_count = ref 0

(* The names are numbered in turn, so that a run can be repeated. *)
let rec open_temp_file mode permissions folder prefix suffix =
  incr _temp_count;
  let name = Printf.sprintf "%s%06x%s" prefix !_temp_count suffix in
  let path = concat (Option.value folder !_temp_dir) name in
  let flags = Open_wronly :: Open_creat :: Open_excl :: Option.value mode [] in
  match open_out_gen flags (Option.value permissions 0o600) path with
  | channel -> (path, channel)
  | exception Sys_error message when message = path ^ ": File exists" ->
    open_temp_file mode permissions folder prefix suffix

let temp_file folder prefix suffix =
  let path, channel = open_temp_file None None folder prefix suffix in
  close_out channel;
  path
