(* Positions and lengths as 64-bit integers. *)

let seek_out channel offset = seek_out channel (Int64.to_int offset)
let pos_out channel = Int64.of_int (pos_out channel)
let out_channel_length channel = Int64.of_int (out_channel_length channel)
let seek_in = seek_out
let pos_in = pos_out
let in_channel_length = out_channel_length
