(* The coins handed out greedily and the unpaid rest add up to the amount; no coin fits in the rest. *)
let rec change coins amount =
  match coins with
  | [] -> ([], amount)
  | c :: others ->
    if c > amount then change others amount
    else
      let paid, rest = change coins (amount - c) in
      (c :: paid, rest)

let sum l = List.fold_right ( + ) l 0

let main coins amount =
  assume (amount >= 0 && List.for_all (fun c -> c > 0) coins);
  let paid, rest = change coins amount in
  assert (sum paid + rest = amount);
  assert (rest >= 0 && List.for_all (fun c -> rest < c) coins)
