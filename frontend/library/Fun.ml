external id : 'a -> 'a = "%identity"
let const x _ = x
let flip f x y = f y x
let negate p x = not (p x)

(* These have no model. *)
external protect : finally:(unit -> unit) -> (unit -> 'a) -> 'a = ""

(* After OCaml 4.13 *)
let compose f g x = f (g x)
