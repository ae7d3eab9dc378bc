(* Substituting a number for the free occurrences of a variable is the same as binding it in the environment. *)
type expr =
  | Num of int
  | Var of string
  | Add of expr * expr
  | Sub of expr * expr
  | Let of string * expr * expr

let bind env x v = fun y -> if y = x then v else env y

let rec eval env = function
  | Num n -> n
  | Var x -> env x
  | Add (a, b) -> eval env a + eval env b
  | Sub (a, b) -> eval env a - eval env b
  | Let (x, def, body) -> eval (bind env x (eval env def)) body

let rec subst x n = function
  | Var y when y = x -> Num n
  | (Num _ | Var _) as e -> e
  | Add (a, b) -> Add (subst x n a, subst x n b)
  | Sub (a, b) -> Sub (subst x n a, subst x n b)
  | Let (y, def, body) -> Let (y, subst x n def, if y = x then body else subst x n body)

let main (env : string -> int) x n e =
  assert (eval env (subst x n e) = eval (bind env x n) e)
