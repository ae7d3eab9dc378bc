(* Evaluation succeeds exactly when the environment binds every free variable of the expression. *)
type expr =
  | Num of int
  | Var of string
  | Add of expr * expr
  | Let of string * expr * expr

let rec free = function
  | Num _ -> []
  | Var x -> [ x ]
  | Add (a, b) -> free a @ free b
  | Let (x, e, body) -> free e @ List.filter (fun y -> y <> x) (free body)

let rec eval env = function
  | Num n -> Some n
  | Var x -> List.assoc_opt x env
  | Add (a, b) ->
    (match eval env a, eval env b with
     | Some m, Some n -> Some (m + n)
     | _ -> None)
  | Let (x, e, body) ->
    (match eval env e with
     | None -> None
     | Some v -> eval ((x, v) :: env) body)

let main env e =
  assert ((eval env e <> None) = List.for_all (fun x -> List.mem_assoc x env) (free e))
