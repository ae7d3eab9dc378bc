external _below : int -> int = "%choose_below"
let int bound = if bound <= 0 || bound > 0x3FFFFFFF then invalid_arg "Random.int" else _below bound
let bool () = _below 2 = 1
external init : int -> unit = "%ignore"
external self_init : unit -> unit = "%ignore"
external float : float -> float = "floats" "total"

(* These have no model. *)
external full_init : int array -> unit = ""
external bits : unit -> int = ""
external full_int : int -> int = ""
external int32 : Int32.t -> Int32.t = "boxed integers"
external nativeint : Nativeint.t -> Nativeint.t = "boxed integers"
external int64 : Int64.t -> Int64.t = "boxed integers"
external get_state : unit -> State.t = ""
external set_state : State.t -> unit = ""

(* After OCaml 4.13 *)
external split : unit -> State.t = ""
external int_in_range : min:int -> max:int -> int = ""
external bits32 : unit -> int32 = "boxed integers"
external bits64 : unit -> int64 = "boxed integers"
external nativebits : unit -> nativeint = "boxed integers"
external int32_in_range : min:int32 -> max:int32 -> int32 = "boxed integers"
external int64_in_range : min:int64 -> max:int64 -> int64 = "boxed integers"
external nativeint_in_range : min:nativeint -> max:nativeint -> nativeint = "boxed integers"
