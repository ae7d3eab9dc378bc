(* A well-typed expression evaluates without a run-time type error to a value of its type. *)
type expr =
  | Int of int
  | Bool of bool
  | Plus of expr * expr
  | Leq of expr * expr
  | If of expr * expr * expr

type ty = TInt | TBool
type value = VInt of int | VBool of bool

exception Type_error

let rec type_of = function
  | Int _ -> Some TInt
  | Bool _ -> Some TBool
  | Plus (a, b) -> if type_of a = Some TInt && type_of b = Some TInt then Some TInt else None
  | Leq (a, b) -> if type_of a = Some TInt && type_of b = Some TInt then Some TBool else None
  | If (c, a, b) ->
    let t = type_of a in
    if type_of c = Some TBool && type_of b = t then t else None

let as_int = function VInt n -> n | VBool _ -> raise Type_error
let as_bool = function VBool b -> b | VInt _ -> raise Type_error

let rec eval = function
  | Int n -> VInt n
  | Bool b -> VBool b
  | Plus (a, b) -> VInt (as_int (eval a) + as_int (eval b))
  | Leq (a, b) -> VBool (as_int (eval a) <= as_int (eval b))
  | If (c, a, b) -> if as_bool (eval c) then eval a else eval b

let type_of_value = function VInt _ -> TInt | VBool _ -> TBool

let main e t =
  assume (type_of e = Some t);
  assert (type_of_value (eval e) = t)
