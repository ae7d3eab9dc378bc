(* Dealing each card onto the first pile whose top is no smaller leaves sorted piles whose tops increase. *)
let rec place card = function
  | [] -> [ [ card ] ]
  | (top :: _ as pile) :: others when card <= top -> (card :: pile) :: others
  | pile :: others -> pile :: place card others

let deal cards = List.fold_left (fun piles card -> place card piles) [] cards

let rec chain related = function
  | a :: (b :: _ as rest) -> related a b && chain related rest
  | _ -> true

let main (cards : int list) =
  let piles = deal cards in
  assert (List.for_all (chain ( <= )) piles);
  assert (chain ( < ) (List.map List.hd piles))
