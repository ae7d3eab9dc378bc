(* Inserting at the root by rotations gives a search tree with the new key on top and all the old keys. *)
type tree = Leaf | Node of tree * int * tree

let rotate_right = function
  | Node (Node (a, x, b), y, c) -> Node (a, x, Node (b, y, c))
  | t -> t

let rotate_left = function
  | Node (a, x, Node (b, y, c)) -> Node (Node (a, x, b), y, c)
  | t -> t

let rec insert_at_root x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, k, r) as t ->
    if x < k then rotate_right (Node (insert_at_root x l, k, r))
    else if x > k then rotate_left (Node (l, k, insert_at_root x r))
    else t

let root = function Leaf -> None | Node (_, k, _) -> Some k

let rec keys = function
  | Leaf -> []
  | Node (l, k, r) -> keys l @ (k :: keys r)

let rec ordered = function
  | Leaf -> true
  | Node (l, k, r) ->
    List.for_all (fun y -> y < k) (keys l) && List.for_all (fun y -> y > k) (keys r)
    && ordered l && ordered r

let main x t =
  assume (ordered t);
  let t' = insert_at_root x t in
  assert (ordered t' && root t' = Some x);
  assert (eq_as_set (keys t') (x :: keys t))
