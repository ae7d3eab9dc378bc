(* Substituting a number for a variable has the same effect as binding the variable in the environment. *)
type expr =
  | Int of int
  | Var of string
  | Sub of expr * expr
  | Let of string * expr * expr

let rec eval env = function
  | Int n -> Some n
  | Var x -> List.assoc_opt x env
  | Sub (a, b) ->
    (match eval env a, eval env b with
     | Some m, Some n -> Some (m - n)
     | _ -> None)
  | Let (x, bound, body) ->
    (match eval env bound with
     | Some v -> eval ((x, v) :: env) body
     | None -> None)

let rec subst x v = function
  | Int n -> Int n
  | Var y -> if y = x then Int v else Var y
  | Sub (a, b) -> Sub (subst x v a, subst x v b)
  | Let (y, bound, body) ->
    Let (y, subst x v bound, if y = x then body else subst x v body)

let main env x v e = assert (eval env (subst x v e) = eval ((x, v) :: env) e)
