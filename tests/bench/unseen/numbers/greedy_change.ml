(* Greedy change pays the amount up to a remainder that is smaller than every coin. *)
let rec change coins amount =
  match coins with
  | [] -> ([], amount)
  | coin :: others when coin > amount -> change others amount
  | coin :: _ ->
    let paid, remainder = change coins (amount - coin) in
    (coin :: paid, remainder)

let sum = List.fold_left ( + ) 0

let main coins amount =
  assume (amount >= 0 && List.for_all (fun c -> c > 0) coins);
  let paid, remainder = change coins amount in
  assert (sum paid + remainder = amount);
  assert (List.for_all (fun c -> remainder < c) coins)
