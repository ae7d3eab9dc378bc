(* Bingo sort, which takes out all copies of the least value in each round, returns a sorted permutation. *)
let rec bingo_sort = function
  | [] -> []
  | x :: rest as l ->
    let least = List.fold_left min x rest in
    let called, remaining = List.partition (fun y -> y = least) l in
    called @ bingo_sort remaining

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main (l : int list) =
  let s = bingo_sort l in
  assert (sorted s);
  assert (eq_as_multiset s l)
