(* Numbering the leaves with a counter gives them consecutive numbers from left to right. *)
type 'a tree = Leaf of 'a | Fork of 'a tree * 'a tree

let rec number next = function
  | Leaf x -> (Leaf (next, x), next + 1)
  | Fork (l, r) ->
    let l', next = number next l in
    let r', next = number next r in
    (Fork (l', r'), next)

let rec fringe = function
  | Leaf x -> [ x ]
  | Fork (l, r) -> fringe l @ fringe r

let rec range lo hi = if lo >= hi then [] else lo :: range (lo + 1) hi

let main (t : int tree) first =
  let numbered, next = number first t in
  assert (List.map fst (fringe numbered) = range first next)
