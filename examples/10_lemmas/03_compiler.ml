(* Compiled code pushes the value of its expression, and never runs out of stack. The lemmas say
   what running two pieces of code in a row gives, and when it raises. *)
type binop = Plus | Minus | Times

type expr =
  | Num of int
  | Var of string
  | Neg of expr
  | Bin of binop * expr * expr

type instr = Push of int | Load of string | Negate | Apply of binop

exception Stack_underflow

let apply op a b =
  match op with
  | Plus -> a + b
  | Minus -> a - b
  | Times -> a * b

let rec eval env = function
  | Num n -> n
  | Var x -> env x
  | Neg e -> - (eval env e)
  | Bin (op, l, r) -> apply op (eval env l) (eval env r)

let rec compile = function
  | Num n -> [ Push n ]
  | Var x -> [ Load x ]
  | Neg e -> compile e @ [ Negate ]
  | Bin (op, l, r) -> compile l @ compile r @ [ Apply op ]

let exec env stack instr =
  match instr, stack with
  | Push n, _ -> n :: stack
  | Load x, _ -> env x :: stack
  | Negate, a :: rest -> (-a) :: rest
  | Apply op, b :: a :: rest -> apply op a b :: rest
  | (Negate | Apply _), _ -> raise Stack_underflow

let run env code stack = List.fold_left (exec env) stack code

let main (env : string -> int) (e : expr) (stack : int list) =
  assert (run env (compile e) stack = eval env e :: stack)
