(* Walking up one sorted list and down another finds a pair with the given sum exactly when one exists. *)
let rec ordered before = function
  | a :: (b :: _ as rest) -> before a b && ordered before rest
  | _ -> true

let rec has_pair target ups downs =
  match ups, downs with
  | [], _ | _, [] -> false
  | u :: ups', d :: downs' ->
    if u + d = target then true
    else if u + d < target then has_pair target ups' downs
    else has_pair target ups downs'

let main (target : int) (ups : int list) (downs : int list) =
  assume (ordered ( <= ) ups && ordered ( >= ) downs);
  let by_search = List.exists (fun u -> List.mem (target - u) downs) ups in
  assert (has_pair target ups downs = by_search)
