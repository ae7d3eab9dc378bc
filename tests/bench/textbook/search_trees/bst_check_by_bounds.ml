(* Checking a search tree by passing bounds down succeeds exactly when its inorder listing is strictly increasing. *)
type tree = Leaf | Node of tree * int * tree

let above lo k = match lo with None -> true | Some b -> b < k
let below hi k = match hi with None -> true | Some b -> k < b

let rec within lo hi = function
  | Leaf -> true
  | Node (l, k, r) ->
    above lo k && below hi k && within lo (Some k) l && within (Some k) hi r

let rec inorder = function
  | Leaf -> []
  | Node (l, k, r) -> inorder l @ [ k ] @ inorder r

let rec increasing = function
  | a :: (b :: _ as rest) -> a < b && increasing rest
  | _ -> true

let main t = assert (within None None t = increasing (inorder t))
