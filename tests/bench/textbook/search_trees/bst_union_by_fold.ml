(* Folding the keys of one search tree into another gives a tree in which lookup finds just the keys of either. *)
type 'a tree = Lf | Br of 'a * 'a tree * 'a tree

let rec add x = function
  | Lf -> Br (x, Lf, Lf)
  | Br (k, l, r) as t ->
    if x < k then Br (k, add x l, r) else if x > k then Br (k, l, add x r) else t

let rec lookup x = function
  | Lf -> false
  | Br (k, l, r) -> x = k || lookup x (if x < k then l else r)

let rec fold f t acc =
  match t with
  | Lf -> acc
  | Br (k, l, r) -> fold f r (f k (fold f l acc))

let union s t = fold add s t

let rec occurs x = function
  | Lf -> false
  | Br (k, l, r) -> x = k || occurs x l || occurs x r

let main (s : int tree) (t : int tree) (x : int) =
  assert (lookup x (union s t) = (occurs x s || lookup x t))
