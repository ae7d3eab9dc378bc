(* Quicksort with the first element as its pivot returns a sorted permutation of its input. *)
let rec quicksort = function
  | [] -> []
  | pivot :: rest ->
    let smaller, others = List.partition (fun x -> x < pivot) rest in
    quicksort smaller @ (pivot :: quicksort others)

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main (l : int list) =
  let s = quicksort l in
  assert (sorted s);
  assert (eq_as_multiset s l)
