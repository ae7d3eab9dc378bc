(* An expression whose divisors all pass a syntactic positivity check evaluates without dividing by zero. *)
type expr =
  | Num of int
  | Var of string
  | Add of expr * expr
  | Max of expr * expr
  | Div of expr * expr

let ( >>= ) = Option.bind

let rec eval env = function
  | Num n -> Some n
  | Var x -> Some (env x)
  | Add (a, b) -> eval env a >>= fun x -> eval env b >>= fun y -> Some (x + y)
  | Max (a, b) -> eval env a >>= fun x -> eval env b >>= fun y -> Some (max x y)
  | Div (a, b) ->
    eval env a >>= fun x -> eval env b >>= fun y -> if y = 0 then None else Some (x / y)

let rec positive = function
  | Num n -> n > 0
  | Add (a, b) -> positive a && positive b
  | Max (a, b) -> positive a || positive b
  | Var _ | Div _ -> false

let rec safe = function
  | Num _ | Var _ -> true
  | Add (a, b) | Max (a, b) -> safe a && safe b
  | Div (a, b) -> safe a && safe b && positive b

let main (env : string -> int) e =
  assume (safe e);
  assert (eval env e <> None)
