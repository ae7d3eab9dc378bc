(* The sum and the size of a rose tree, computed by its fold, are those of its preorder listing. *)
type 'a rose = Rose of 'a * 'a rose list

let rec fold f (Rose (x, children)) = f x (List.map (fold f) children)

let sum = List.fold_left ( + ) 0

let total t = fold (fun x totals -> x + sum totals) t
let size t = fold (fun _ sizes -> 1 + sum sizes) t

let rec preorder (Rose (x, children)) = x :: List.concat_map preorder children

let main t =
  assert (total t = sum (preorder t));
  assert (size t = List.length (preorder t))
