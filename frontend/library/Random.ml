external _below : int -> int = "%choose_below"
let int bound = if bound <= 0 || bound > 0x3FFFFFFF then invalid_arg "Random.int" else _below bound
let bool () = _below 2 = 1
external init : int -> unit = "%ignore"
external self_init : unit -> unit = "%ignore"
external float : float -> float = "floats" "total"
let _rest = ()
