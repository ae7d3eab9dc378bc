(* A well-typed expression evaluates without a type error, to a value of its type. *)
type expr =
  | Int of int
  | Bool of bool
  | Plus of expr * expr
  | Less of expr * expr
  | Not of expr
  | If of expr * expr * expr

type ty = TInt | TBool
type value = VInt of int | VBool of bool

let rec type_of = function
  | Int _ -> Some TInt
  | Bool _ -> Some TBool
  | Plus (a, b) -> if type_of a = Some TInt && type_of b = Some TInt then Some TInt else None
  | Less (a, b) -> if type_of a = Some TInt && type_of b = Some TInt then Some TBool else None
  | Not a -> if type_of a = Some TBool then Some TBool else None
  | If (c, a, b) ->
    (match type_of c, type_of a, type_of b with
     | Some TBool, Some s, Some t when s = t -> Some t
     | _ -> None)

let as_int = function VInt n -> n | VBool _ -> failwith "integer expected"
let as_bool = function VBool b -> b | VInt _ -> failwith "Boolean expected"

let rec eval = function
  | Int n -> VInt n
  | Bool b -> VBool b
  | Plus (a, b) -> VInt (as_int (eval a) + as_int (eval b))
  | Less (a, b) -> VBool (as_int (eval a) < as_int (eval b))
  | Not a -> VBool (not (as_bool (eval a)))
  | If (c, a, b) -> if as_bool (eval c) then eval a else eval b

let type_of_value = function VInt _ -> TInt | VBool _ -> TBool

let main e =
  assume (type_of e <> None);
  assert (type_of e = Some (type_of_value (eval e)))
