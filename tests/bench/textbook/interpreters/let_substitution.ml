(* Substituting a number for a variable has the same effect as binding the variable in the environment. *)
type expr =
  | Num of int
  | Var of string
  | Add of expr * expr
  | Let of string * expr * expr

let rec eval env = function
  | Num n -> n
  | Var x -> Option.value (List.assoc_opt x env) ~default:0
  | Add (a, b) -> eval env a + eval env b
  | Let (x, bound, body) -> eval ((x, eval env bound) :: env) body

let rec subst x n = function
  | Var y when y = x -> Num n
  | (Num _ | Var _) as e -> e
  | Add (a, b) -> Add (subst x n a, subst x n b)
  | Let (y, bound, body) ->
    Let (y, subst x n bound, if y = x then body else subst x n body)

let main env x n e = assert (eval env (subst x n e) = eval ((x, n) :: env) e)
