(* In a search tree, the subtree where the searches for two keys part contains both, and neither child does. *)
type tree = Leaf | Node of tree * int * tree

let rec occurs x = function
  | Leaf -> false
  | Node (l, k, r) -> x = k || occurs x l || occurs x r

let rec every p = function
  | Leaf -> true
  | Node (l, k, r) -> every p l && p k && every p r

let rec is_bst = function
  | Leaf -> true
  | Node (l, k, r) -> every (fun x -> x < k) l && every (fun x -> k < x) r && is_bst l && is_bst r

let rec ancestor a b t =
  match t with
  | Node (l, k, _) when a < k && b < k -> ancestor a b l
  | Node (_, k, r) when a > k && b > k -> ancestor a b r
  | _ -> t

let main t a b =
  let has_both s = occurs a s && occurs b s in
  assume (is_bst t && has_both t);
  let s = ancestor a b t in
  assert (has_both s);
  match s with
  | Leaf -> ()
  | Node (l, _, r) -> assert (not (has_both l) && not (has_both r))
