(* A search in a binary search tree finds just the keys that are in it, visiting no more nodes than its height. *)
type tree = Leaf | Node of tree * int * tree

let rec keys = function
  | Leaf -> []
  | Node (l, k, r) -> keys l @ (k :: keys r)

let rec increasing = function
  | a :: (b :: _ as rest) -> a < b && increasing rest
  | _ -> true

let rec height = function
  | Leaf -> 0
  | Node (l, _, r) -> 1 + max (height l) (height r)

let rec search x visited = function
  | Leaf -> (false, visited)
  | Node (_, k, _) when x = k -> (true, visited + 1)
  | Node (l, k, r) -> search x (visited + 1) (if x < k then l else r)

let main x t =
  assume (increasing (keys t));
  let found, visited = search x 0 t in
  assert (found = List.mem x (keys t));
  assert (visited <= height t)
