(* Splitting a search tree at x gives trees of the smaller and the larger keys, and says if x was there. *)
type tree = Leaf | Node of tree * int * tree

let rec keys = function
  | Leaf -> []
  | Node (l, k, r) -> keys l @ (k :: keys r)

let rec is_bst = function
  | Leaf -> true
  | Node (l, k, r) ->
    List.for_all (fun y -> y < k) (keys l)
    && List.for_all (fun y -> y > k) (keys r)
    && is_bst l && is_bst r

let rec split x = function
  | Leaf -> (Leaf, false, Leaf)
  | Node (l, k, r) ->
    if x = k then (l, true, r)
    else if x < k then
      let small, found, large = split x l in
      (small, found, Node (large, k, r))
    else
      let small, found, large = split x r in
      (Node (l, k, small), found, large)

let main x t =
  assume (is_bst t);
  let small, found, large = split x t in
  assert (keys small = List.filter (fun k -> k < x) (keys t));
  assert (keys large = List.filter (fun k -> k > x) (keys t));
  assert (found = List.mem x (keys t))
