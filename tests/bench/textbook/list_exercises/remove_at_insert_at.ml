(* Removing the k-th element and inserting it again at position k restores the list. *)
let rec remove_at k = function
  | [] -> invalid_arg "remove_at"
  | x :: rest when k = 0 -> (x, rest)
  | x :: rest ->
    let removed, others = remove_at (k - 1) rest in
    (removed, x :: others)

let rec insert_at k y = function
  | x :: rest when k > 0 -> x :: insert_at (k - 1) y rest
  | xs -> y :: xs

let main (xs : int list) k =
  assume (0 <= k && k < List.length xs);
  let y, others = remove_at k xs in
  assert (insert_at k y others = xs)
