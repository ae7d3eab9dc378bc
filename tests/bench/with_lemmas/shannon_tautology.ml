(* A formula accepted by the Shannon-expansion tautology checker is true under every valuation. *)
type prop =
  | Const of bool
  | Var of string
  | Not of prop
  | And of prop * prop
  | Or of prop * prop

let rec eval valuation = function
  | Const b -> b
  | Var x -> valuation x
  | Not p -> not (eval valuation p)
  | And (p, q) -> eval valuation p && eval valuation q
  | Or (p, q) -> eval valuation p || eval valuation q

let rec first_var = function
  | Const _ -> None
  | Var x -> Some x
  | Not p -> first_var p
  | And (p, q) | Or (p, q) ->
    (match first_var p with
     | None -> first_var q
     | found -> found)

let assign x b =
  let rec go = function
    | Var y when y = x -> Const b
    | (Const _ | Var _) as p -> p
    | Not p -> Not (go p)
    | And (p, q) -> And (go p, go q)
    | Or (p, q) -> Or (go p, go q)
  in
  go

let rec tautology p =
  match first_var p with
  | None -> eval (fun _ -> false) p
  | Some x -> tautology (assign x true p) && tautology (assign x false p)

let main (p : prop) (valuation : string -> bool) =
  assume (tautology p);
  assert (eval valuation p)

let[@lemma] eval_assign valuation x p = assert (eval valuation (assign x (valuation x) p) = eval valuation p)
let[@lemma] eval_closed valuation p =
  assume (first_var p = None);
  assert (eval valuation p = eval (fun _ -> false) p)
