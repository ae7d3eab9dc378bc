(* Insertion sort makes at most n (n - 1) / 2 comparisons on a list of n elements. *)

(* Each function returns its result and the number of comparisons that it made. *)
let rec insert x = function
  | [] -> ([ x ], 0)
  | y :: rest when x <= y -> (x :: y :: rest, 1)
  | y :: rest ->
    let l, cost = insert x rest in
    (y :: l, cost + 1)

let rec sort = function
  | [] -> ([], 0)
  | x :: rest ->
    let sorted_rest, sorting_cost = sort rest in
    let l, inserting_cost = insert x sorted_rest in
    (l, sorting_cost + inserting_cost)

let main (l : int list) =
  let n = List.length l in
  assert (snd (sort l) <= n * (n - 1) / 2)
