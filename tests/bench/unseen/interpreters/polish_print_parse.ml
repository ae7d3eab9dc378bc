(* Parsing the prefix notation of an expression gives the expression back. *)
type expr = Num of int | Neg of expr | Add of expr * expr | Mul of expr * expr
type token = NUM of int | MINUS | PLUS | TIMES

exception Syntax_error

let rec print = function
  | Num n -> [ NUM n ]
  | Neg e -> MINUS :: print e
  | Add (a, b) -> (PLUS :: print a) @ print b
  | Mul (a, b) -> (TIMES :: print a) @ print b

let rec parse_expr = function
  | [] -> raise Syntax_error
  | NUM n :: rest -> (Num n, rest)
  | MINUS :: rest ->
    let e, rest = parse_expr rest in
    (Neg e, rest)
  | op :: rest ->
    let a, rest = parse_expr rest in
    let b, rest = parse_expr rest in
    ((if op = PLUS then Add (a, b) else Mul (a, b)), rest)

let parse tokens =
  match parse_expr tokens with
  | e, [] -> e
  | _ -> raise Syntax_error

let main e = assert (parse (print e) = e)
