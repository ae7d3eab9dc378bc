(* Quicksort returns a sorted permutation of its input. *)
let rec quicksort = function
  | [] -> []
  | pivot :: rest ->
    let smaller, larger = List.partition (fun x -> x < pivot) rest in
    quicksort smaller @ (pivot :: quicksort larger)

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main (l : int list) =
  let s = quicksort l in
  assert (sorted s && eq_as_multiset s l)
