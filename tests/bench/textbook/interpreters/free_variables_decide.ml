(* Two environments that agree on the free variables of an expression give it the same value. *)
type expr =
  | Num of int
  | Var of string
  | Add of expr * expr
  | IfZero of expr * expr * expr
  | Let of string * expr * expr

let bind x v env = fun y -> if y = x then v else env y

let rec eval env = function
  | Num n -> n
  | Var x -> env x
  | Add (a, b) -> eval env a + eval env b
  | IfZero (c, a, b) -> if eval env c = 0 then eval env a else eval env b
  | Let (x, a, body) -> eval (bind x (eval env a) env) body

let rec free = function
  | Num _ -> []
  | Var x -> [ x ]
  | Add (a, b) -> free a @ free b
  | IfZero (c, a, b) -> free c @ free a @ free b
  | Let (x, a, body) -> free a @ List.filter (fun y -> y <> x) (free body)

let main (env1 : string -> int) (env2 : string -> int) (e : expr) =
  assume (List.for_all (fun x -> env1 x = env2 x) (free e));
  assert (eval env1 e = eval env2 e)
