(* The number of swaps made by insertion sort is the number of inversions in the input. *)

let rec insert x = function
  | y :: ys when y < x ->
    let l, swaps = insert x ys in
    (y :: l, swaps + 1)
  | l -> (x :: l, 0)

let rec sort = function
  | [] -> ([], 0)
  | x :: xs ->
    let sorted, earlier = sort xs in
    let l, swaps = insert x sorted in
    (l, earlier + swaps)

let rec inversions = function
  | [] -> 0
  | x :: xs -> List.length (List.filter (fun y -> y < x) xs) + inversions xs

let main (l : int list) = assert (snd (sort l) = inversions l)
