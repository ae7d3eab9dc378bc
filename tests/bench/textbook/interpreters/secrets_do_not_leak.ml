(* If a program passes the flow check, its final public value does not depend on the secret. *)
type var = Public | Secret
type expr = Num of int | Var of var | Add of expr * expr
type stmt = Skip | Assign of var * expr | Seq of stmt * stmt | IfZero of expr * stmt * stmt
type store = { public : int; secret : int }

let rec eval s = function
  | Num n -> n
  | Var Public -> s.public
  | Var Secret -> s.secret
  | Add (a, b) -> eval s a + eval s b

let rec exec s = function
  | Skip -> s
  | Assign (Public, e) -> { s with public = eval s e }
  | Assign (Secret, e) -> { s with secret = eval s e }
  | Seq (p, q) -> exec (exec s p) q
  | IfZero (e, p, q) -> if eval s e = 0 then exec s p else exec s q

let rec reads_secret = function
  | Num _ -> false
  | Var v -> v = Secret
  | Add (a, b) -> reads_secret a || reads_secret b

(* [guarded] is true inside a branch whose test reads the secret. *)
let rec secure guarded = function
  | Skip | Assign (Secret, _) -> true
  | Assign (Public, e) -> not (guarded || reads_secret e)
  | Seq (p, q) -> secure guarded p && secure guarded q
  | IfZero (e, p, q) ->
    let inside = guarded || reads_secret e in
    secure inside p && secure inside q

let main program public secret1 secret2 =
  assume (secure false program);
  let first = exec { public; secret = secret1 } program in
  let second = exec { public; secret = secret2 } program in
  assert (first.public = second.public)
