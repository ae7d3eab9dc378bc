(* Merging the reversed squares of the negative items with the squares of the rest sorts the squares of a sorted list. *)
let rec merge xs ys =
  match xs, ys with
  | [], l | l, [] -> l
  | x :: xs', y :: ys' -> if x <= y then x :: merge xs' ys else y :: merge xs ys'

let square x = x * x

let sorted_squares l =
  let rec go negatives = function
    | x :: rest when x < 0 -> go (square x :: negatives) rest
    | rest -> merge negatives (List.map square rest)
  in
  go [] l

let rec sorted = function
  | [] | [ _ ] -> true
  | a :: b :: rest -> a <= b && sorted (b :: rest)

let main l =
  assume (sorted l);
  let s = sorted_squares l in
  assert (sorted s);
  assert (eq_as_multiset s (List.map square l))
