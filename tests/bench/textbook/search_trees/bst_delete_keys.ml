(* Deleting a key from a search tree removes that key, and nothing else, from the inorder listing. *)
type tree = Leaf | Node of tree * int * tree

let rec remove_min = function
  | Leaf -> failwith "remove_min: empty tree"
  | Node (Leaf, k, r) -> (k, r)
  | Node (l, k, r) ->
    let m, l' = remove_min l in
    (m, Node (l', k, r))

let rec delete x = function
  | Leaf -> Leaf
  | Node (l, k, r) when x < k -> Node (delete x l, k, r)
  | Node (l, k, r) when x > k -> Node (l, k, delete x r)
  | Node (l, _, Leaf) -> l
  | Node (l, _, r) ->
    let m, r' = remove_min r in
    Node (l, m, r')

let rec keys = function
  | Leaf -> []
  | Node (l, k, r) -> keys l @ (k :: keys r)

let rec increasing = function
  | a :: (b :: _ as rest) -> a < b && increasing rest
  | _ -> true

let main x t =
  assume (increasing (keys t));
  assert (keys (delete x t) = List.filter (fun k -> k <> x) (keys t))
