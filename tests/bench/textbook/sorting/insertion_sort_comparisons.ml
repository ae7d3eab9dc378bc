(* Insertion sort makes at most n * (n - 1) / 2 comparisons on a list of n items. *)
let rec insert x = function
  | [] -> ([ x ], 0)
  | y :: rest when x <= y -> (x :: y :: rest, 1)
  | y :: rest ->
    let l, cost = insert x rest in
    (y :: l, cost + 1)

let rec sort = function
  | [] -> ([], 0)
  | x :: rest ->
    let s, sorting = sort rest in
    let l, inserting = insert x s in
    (l, sorting + inserting)

let main (l : int list) =
  let n = List.length l in
  let _, comparisons = sort l in
  assert (2 * comparisons <= n * (n - 1))
