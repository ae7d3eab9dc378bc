(* A right fold equals the left fold of the flipped function over the reversed list. *)
let rec foldr f e = function
  | [] -> e
  | x :: rest -> f x (foldr f e rest)

let rec foldl f acc = function
  | [] -> acc
  | x :: rest -> foldl f (f acc x) rest

let flip f a b = f b a

let main (f : int -> int -> int) (e : int) (xs : int list) =
  assert (foldr f e xs = foldl (flip f) e (List.rev xs))
