(* A priority queue that drops its least item when it has more than k keeps scores no lower than any it dropped. *)
let rec insert x = function
  | y :: rest when y < x -> y :: insert x rest
  | queue -> x :: queue

let offer k (kept, dropped) x =
  match insert x kept with
  | least :: others when List.length others >= k -> (others, least :: dropped)
  | queue -> (queue, dropped)

let main k (scores : int list) =
  assume (k >= 0);
  let kept, dropped = List.fold_left (offer k) ([], []) scores in
  assert (List.length kept = min k (List.length scores));
  assert (List.for_all (fun d -> List.for_all (fun x -> d <= x) kept) dropped)
