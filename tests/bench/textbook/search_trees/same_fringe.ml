(* Comparing two trees leaf by leaf, rotating as needed, tells whether they have the same list of leaves. *)
type tree = Leaf of int | Fork of tree * tree

let rec fringe = function
  | Leaf x -> [ x ]
  | Fork (l, r) -> fringe l @ fringe r

(* The first leaf of Fork (l, r), and a tree of the other leaves. *)
let rec first_leaf l r =
  match l with
  | Leaf x -> (x, r)
  | Fork (a, b) -> first_leaf a (Fork (b, r))

let rec same_fringe s t =
  match s, t with
  | Leaf x, Leaf y -> x = y
  | Fork (a, b), Fork (c, d) ->
    let x, s' = first_leaf a b and y, t' = first_leaf c d in
    x = y && same_fringe s' t'
  | _ -> false

let main s t = assert (same_fringe s t = (fringe s = fringe t))
