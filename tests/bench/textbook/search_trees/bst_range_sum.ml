(* Summing the keys in a range while skipping subtrees outside it agrees with visiting every node. *)
type tree = Leaf | Node of tree * int * tree

let rec fold f acc = function
  | Leaf -> acc
  | Node (l, k, r) -> fold f (f (fold f acc l) k) r

let is_bst t =
  let above low k = match low with None -> true | Some b -> b < k in
  let below high k = match high with None -> true | Some b -> k < b in
  let rec check low high = function
    | Leaf -> true
    | Node (l, k, r) ->
      above low k && below high k && check low (Some k) l && check (Some k) high r
  in
  check None None t

let rec range_sum lo hi = function
  | Leaf -> 0
  | Node (l, k, r) ->
    if k < lo then range_sum lo hi r
    else if k > hi then range_sum lo hi l
    else range_sum lo hi l + k + range_sum lo hi r

let main lo hi t =
  assume (is_bst t);
  assert (range_sum lo hi t = fold (fun s k -> if lo <= k && k <= hi then s + k else s) 0 t)
