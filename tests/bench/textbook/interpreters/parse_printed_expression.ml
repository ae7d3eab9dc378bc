(* A recursive-descent parser reads a fully parenthesised expression back as the tree it was printed from. *)
type operator = Sum | Product
type expr = Number of int | Binary of expr * operator * expr
type token = INT of int | OP of operator | LPAREN | RPAREN

let rec print = function
  | Number n -> [ INT n ]
  | Binary (a, op, b) -> (LPAREN :: print a) @ (OP op :: print b) @ [ RPAREN ]

let rec parse_expr = function
  | INT n :: rest -> Some (Number n, rest)
  | LPAREN :: rest ->
    (match parse_expr rest with
     | Some (a, OP op :: rest) ->
       (match parse_expr rest with
        | Some (b, RPAREN :: rest) -> Some (Binary (a, op, b), rest)
        | _ -> None)
     | _ -> None)
  | _ -> None

let parse tokens =
  match parse_expr tokens with
  | Some (e, []) -> Some e
  | _ -> None

let main e = assert (parse (print e) = Some e)
