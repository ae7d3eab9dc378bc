(* A value is computed at most once, and an exception is remembered too. *)
type 'a _state = private Delayed of (unit -> 'a) | Running | Forced of 'a | Raised of exn
type 'a t = private { mutable suspension : 'a _state }
exception Undefined

let _delay f = { suspension = Delayed f }
let from_fun f = { suspension = Delayed f }
let from_val x = { suspension = Forced x }
let force z =
  match z.suspension with
  | Forced x -> x
  | Raised e -> raise e
  | Running -> raise Undefined
  | Delayed f -> (
      z.suspension <- Running;
      match f () with
      | x -> z.suspension <- Forced x; x
      | exception e -> z.suspension <- Raised e; raise e)
let map f z = lazy (f (force z))
let lazy_from_fun f = from_fun f
let lazy_from_val x = from_val x

(* These have no model: the compiler decides which values count as forced. *)
external is_val : 'a t -> bool = ""
external lazy_is_val : 'a t -> bool = ""
external map_val : ('a -> 'b) -> 'a t -> 'b t = ""
external force_val : 'a t -> 'a = ""
