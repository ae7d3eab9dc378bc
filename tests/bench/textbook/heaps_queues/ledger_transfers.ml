(* Transfers between the accounts of an association list keep the total and never overdraw an account. *)
type transfer = { source : int; target : int; amount : int }

let balance owner ledger =
  match List.assoc_opt owner ledger with None -> 0 | Some b -> b

(* Opens the account if there is none yet. *)
let rec credit owner amount = function
  | [] -> [ (owner, amount) ]
  | (o, b) :: rest when o = owner -> (o, b + amount) :: rest
  | account :: rest -> account :: credit owner amount rest

let apply ledger t =
  if t.amount <= 0 || balance t.source ledger < t.amount then ledger
  else credit t.target t.amount (credit t.source (-t.amount) ledger)

let total ledger = List.fold_left (fun sum (_, b) -> sum + b) 0 ledger
let solvent ledger = List.for_all (fun (_, b) -> b >= 0) ledger

let main ledger transfers =
  assume (solvent ledger);
  let final = List.fold_left apply ledger transfers in
  assert (total final = total ledger);
  assert (solvent final)
