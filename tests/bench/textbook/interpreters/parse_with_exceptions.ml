(* A recursive-descent parser reads a fully parenthesised expression back from its printed tokens. *)
type op = Plus | Times
type expr = Num of int | Bin of expr * op * expr
type token = Number of int | Operator of op | Open | Close

exception Syntax_error

let rec print = function
  | Num n -> [ Number n ]
  | Bin (a, op, b) -> (Open :: print a) @ (Operator op :: print b) @ [ Close ]

let rec parse = function
  | Number n :: rest -> (Num n, rest)
  | Open :: rest ->
    (match parse rest with
     | a, Operator op :: rest ->
       (match parse rest with
        | b, Close :: rest -> (Bin (a, op, b), rest)
        | _ -> raise Syntax_error)
     | _ -> raise Syntax_error)
  | _ -> raise Syntax_error

let main e = assert (parse (print e) = (e, []))
