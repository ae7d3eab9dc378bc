(* Insertion sort makes at most n (n - 1) / 2 comparisons on a list of n elements. *)

(* Both functions also return the number of comparisons that they made. *)
let rec insert x = function
  | [] -> ([ x ], 0)
  | y :: rest when x <= y -> (x :: y :: rest, 1)
  | y :: rest ->
    let l, cost = insert x rest in
    (y :: l, cost + 1)

let rec sort = function
  | [] -> ([], 0)
  | x :: rest ->
    let sorted_rest, before = sort rest in
    let l, cost = insert x sorted_rest in
    (l, before + cost)

let main (l : int list) =
  let n = List.length l in
  assert (2 * snd (sort l) <= n * (n - 1))
