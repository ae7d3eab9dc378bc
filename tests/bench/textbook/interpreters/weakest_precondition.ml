(* The weakest precondition of a loop-free command holds before it exactly when the postcondition holds after it. *)
type aexp = Const of int | Var of string | Add of aexp * aexp
type bexp = Leq of aexp * aexp | Not of bexp | And of bexp * bexp
type com = Skip | Assign of string * aexp | Seq of com * com | If of bexp * com * com

let rec aval s = function
  | Const n -> n
  | Var x -> s x
  | Add (a, b) -> aval s a + aval s b

let rec bval s = function
  | Leq (a, b) -> aval s a <= aval s b
  | Not p -> not (bval s p)
  | And (p, q) -> bval s p && bval s q

let rec exec s = function
  | Skip -> s
  | Assign (x, a) ->
    let v = aval s a in
    fun y -> if y = x then v else s y
  | Seq (c1, c2) -> exec (exec s c1) c2
  | If (b, c1, c2) -> if bval s b then exec s c1 else exec s c2

let rec asubst x e = function
  | Var y when y = x -> e
  | Add (a, b) -> Add (asubst x e a, asubst x e b)
  | a -> a

let rec bsubst x e = function
  | Leq (a, b) -> Leq (asubst x e a, asubst x e b)
  | Not p -> Not (bsubst x e p)
  | And (p, q) -> And (bsubst x e p, bsubst x e q)

let implies p q = Not (And (p, Not q))

let rec wp c post =
  match c with
  | Skip -> post
  | Assign (x, a) -> bsubst x a post
  | Seq (c1, c2) -> wp c1 (wp c2 post)
  | If (b, c1, c2) -> And (implies b (wp c1 post), implies (Not b) (wp c2 post))

let main (s : string -> int) c post = assert (bval s (wp c post) = bval (exec s c) post)
