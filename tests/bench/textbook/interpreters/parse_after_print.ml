(* A recursive-descent parser reads back the fully parenthesised token list of any expression. *)
type expr = Num of int | Neg of expr | Add of expr * expr
type token = NUM of int | MINUS | PLUS | LPAREN | RPAREN

exception Syntax_error

let rec print = function
  | Num n -> [ NUM n ]
  | Neg e -> MINUS :: print e
  | Add (a, b) -> [ LPAREN ] @ print a @ [ PLUS ] @ print b @ [ RPAREN ]

let expect token = function
  | t :: rest when t = token -> rest
  | _ -> raise Syntax_error

let rec parse = function
  | NUM n :: rest -> (Num n, rest)
  | MINUS :: rest ->
    let e, rest = parse rest in
    (Neg e, rest)
  | LPAREN :: rest ->
    let a, rest = parse rest in
    let b, rest = parse (expect PLUS rest) in
    (Add (a, b), expect RPAREN rest)
  | _ -> raise Syntax_error

let main e = assert (parse (print e) = (e, []))
