(* One descent of a search tree finds a key that is at least as close to x as every other key. *)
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

let distance a b = abs (a - b)

let rec closest x = function
  | Leaf -> None
  | Node (l, k, r) ->
    (match closest x (if x < k then l else r) with
     | Some c when distance x c < distance x k -> Some c
     | _ -> Some k)

let main t x =
  assume (is_bst t);
  match closest x t with
  | None -> assert (t = Leaf)
  | Some c ->
    assert (List.mem c (keys t));
    assert (List.for_all (fun k -> distance x c <= distance x k) (keys t))
