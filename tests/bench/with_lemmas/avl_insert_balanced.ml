(* AVL insertion keeps the tree balanced with correct stored heights, and adds just the new key. *)
type avl = Nil | Node of avl * int * avl * int

let height = function Nil -> 0 | Node (_, _, _, h) -> h
let node l v r = Node (l, v, r, 1 + max (height l) (height r))
let slope = function Nil -> 0 | Node (l, _, r, _) -> height l - height r

let rotate_right = function
  | Node (Node (a, x, b, _), y, c, _) -> node a x (node b y c)
  | _ -> failwith "rotate_right"

let rotate_left = function
  | Node (a, x, Node (b, y, c, _), _) -> node (node a x b) y c
  | _ -> failwith "rotate_left"

let rebalance l v r =
  let diff = height l - height r in
  if diff > 1 then rotate_right (node (if slope l < 0 then rotate_left l else l) v r)
  else if diff < -1 then rotate_left (node l v (if slope r > 0 then rotate_right r else r))
  else node l v r

let rec insert x t =
  match t with
  | Nil -> node Nil x Nil
  | Node (l, v, r, _) ->
    if x < v then rebalance (insert x l) v r
    else if x > v then rebalance l v (insert x r)
    else t

let rec balanced = function
  | Nil -> true
  | Node (l, _, r, h) ->
    h = 1 + max (height l) (height r)
    && abs (height l - height r) <= 1
    && balanced l && balanced r

let rec elements = function
  | Nil -> []
  | Node (l, v, r, _) -> elements l @ [ v ] @ elements r

let main x t =
  assume (balanced t);
  let t' = insert x t in
  assert (balanced t');
  assert (eq_as_set (elements t') (x :: elements t))

let[@lemma] height_sign t = assume (balanced t); assert (height t >= 0)
let[@lemma] rebalance_balances l v r =
  assume (balanced l && balanced r && abs (height l - height r) <= 2);
  let t = rebalance l v r and h = max (height l) (height r) in
  assert (balanced t && (height t = h + 1 || (height t = h && abs (height l - height r) = 2)))
let[@lemma] rebalance_keeps l v r =
  assume (balanced l && balanced r);
  assert (elements (rebalance l v r) = elements l @ [ v ] @ elements r)
let[@lemma] insert_grows x t =
  assume (balanced t);
  let t' = insert x t in
  assert (balanced t' && height t <= height t' && height t' <= height t + 1)
