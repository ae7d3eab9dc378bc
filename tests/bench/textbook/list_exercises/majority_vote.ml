(* If one candidate has more than half of the votes, the Boyer-Moore pairing-off pass ends with that one. *)
let tally (leader, lead) vote =
  if lead = 0 then (vote, 1)
  else if vote = leader then (leader, lead + 1)
  else (leader, lead - 1)

let survivor votes =
  let leader, lead = List.fold_left tally (0, 0) votes in
  if lead > 0 then Some leader else None

let rec count c = function
  | [] -> 0
  | v :: rest -> (if v = c then 1 else 0) + count c rest

let main (votes : int list) (c : int) =
  assume (2 * count c votes > List.length votes);
  assert (survivor votes = Some c)
