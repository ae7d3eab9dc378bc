(* Passing bounds down a tree accepts it exactly when its inorder listing is strictly increasing. *)
type tree = Leaf | Node of tree * int * tree

let above low k = match low with None -> true | Some b -> b < k
let under high k = match high with None -> true | Some b -> k < b

let rec within low high = function
  | Leaf -> true
  | Node (l, k, r) ->
    above low k && under high k && within low (Some k) l && within (Some k) high r

let rec inorder = function
  | Leaf -> []
  | Node (l, k, r) -> inorder l @ (k :: inorder r)

let rec increasing = function
  | a :: (b :: _ as rest) -> a < b && increasing rest
  | _ -> true

let main t = assert (within None None t = increasing (inorder t))
