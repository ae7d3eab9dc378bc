(* Relabelling a tree with a counter numbers its leaves consecutively from left to right. *)
type 'a tree = Leaf of 'a | Fork of 'a tree * 'a tree

let rec relabel next = function
  | Leaf _ -> (Leaf next, next + 1)
  | Fork (l, r) ->
    let l', next = relabel next l in
    let r', next = relabel next r in
    (Fork (l', r'), next)

let rec fringe = function
  | Leaf x -> [ x ]
  | Fork (l, r) -> fringe l @ fringe r

let rec range lo hi = if lo >= hi then [] else lo :: range (lo + 1) hi

let main (t : int tree) first =
  let labelled, next = relabel first t in
  assert (next = first + List.length (fringe t));
  assert (fringe labelled = range first next)
