(* A rectangle query on a 2-d tree counts the same points as a scan of the list the tree was built from. *)
type point = { x : int; y : int }
type axis = Horizontal | Vertical
type kd = Empty | Split of kd * point * kd

let other = function Horizontal -> Vertical | Vertical -> Horizontal

let coord axis p =
  match axis with
  | Horizontal -> p.x
  | Vertical -> p.y

let rec insert axis p = function
  | Empty -> Split (Empty, p, Empty)
  | Split (l, q, r) ->
    if coord axis p < coord axis q then Split (insert (other axis) p l, q, r)
    else Split (l, q, insert (other axis) p r)

let build points = List.fold_right (insert Horizontal) points Empty

let inside lo hi p = lo.x <= p.x && p.x <= hi.x && lo.y <= p.y && p.y <= hi.y

let rec count axis lo hi = function
  | Empty -> 0
  | Split (l, q, r) ->
    let here = if inside lo hi q then 1 else 0 in
    let left = if coord axis lo < coord axis q then count (other axis) lo hi l else 0 in
    let right = if coord axis hi >= coord axis q then count (other axis) lo hi r else 0 in
    left + here + right

let main points lo hi =
  assert (count Horizontal lo hi (build points) = List.length (List.filter (inside lo hi) points))
