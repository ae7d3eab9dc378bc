(* Threading a counter through a tree labels its nodes with consecutive numbers from left to right. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec number next = function
  | Leaf -> (Leaf, next)
  | Node (l, x, r) ->
    let l', here = number next l in
    let r', after = number (here + 1) r in
    (Node (l', (here, x), r'), after)

let rec inorder = function
  | Leaf -> []
  | Node (l, x, r) -> inorder l @ (x :: inorder r)

let rec range a b = if a >= b then [] else a :: range (a + 1) b

let main (start : int) (t : int tree) =
  let labelled, stop = number start t in
  assert (List.map fst (inorder labelled) = range start stop);
  assert (List.map snd (inorder labelled) = inorder t)
