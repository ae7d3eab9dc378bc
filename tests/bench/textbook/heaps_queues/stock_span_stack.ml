(* The stack algorithm for stock spans agrees with counting back, each day, to the last higher price. *)

(* The stack holds pairs of a price and its span. *)
let rec absorb price span = function
  | (p, s) :: below when p <= price -> absorb price (span + s) below
  | stack -> (span, stack)

let spans prices =
  let rec go stack = function
    | [] -> []
    | price :: later ->
      let span, stack = absorb price 1 stack in
      span :: go ((price, span) :: stack) later
  in
  go [] prices

let rec days_not_above price = function
  | p :: earlier when p <= price -> 1 + days_not_above price earlier
  | _ -> 0

let rec slow_spans earlier = function
  | [] -> []
  | price :: later -> (1 + days_not_above price earlier) :: slow_spans (price :: earlier) later

let main (prices : int list) = assert (spans prices = slow_spans [] prices)
