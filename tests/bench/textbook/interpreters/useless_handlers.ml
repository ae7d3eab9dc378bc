(* Removing the handlers around code that cannot throw does not change the outcome of an expression. *)
type expr =
  | Val of int
  | Add of expr * expr
  | IfZero of expr * expr * expr
  | Throw
  | Catch of expr * expr

let ( >>= ) m f = match m with None -> None | Some v -> f v

let rec eval = function
  | Val n -> Some n
  | Add (a, b) -> eval a >>= fun x -> eval b >>= fun y -> Some (x + y)
  | IfZero (c, a, b) -> eval c >>= fun x -> if x = 0 then eval a else eval b
  | Throw -> None
  | Catch (body, handler) ->
    (match eval body with
     | None -> eval handler
     | result -> result)

let rec may_throw = function
  | Val _ -> false
  | Add (a, b) -> may_throw a || may_throw b
  | IfZero (c, a, b) -> may_throw c || may_throw a || may_throw b
  | Throw -> true
  | Catch (body, handler) -> may_throw body && may_throw handler

let rec tidy = function
  | (Val _ | Throw) as e -> e
  | Add (a, b) -> Add (tidy a, tidy b)
  | IfZero (c, a, b) -> IfZero (tidy c, tidy a, tidy b)
  | Catch (body, handler) ->
    let body' = tidy body in
    if may_throw body' then Catch (body', tidy handler) else body'

let main e = assert (eval (tidy e) = eval e)
