(* One pass that remembers the two smallest items finds the first two items of the sorted list. *)

let rec insert x = function
  | [] -> [ x ]
  | y :: ys as l -> if x <= y then x :: l else y :: insert x ys

let sort l = List.fold_left (fun sorted x -> insert x sorted) [] l

let two_smallest a b rest =
  let consider (first, second) x =
    if x < first then (x, first) else if x < second then (first, x) else (first, second)
  in
  List.fold_left consider (min a b, max a b) rest

let main (a : int) (b : int) (rest : int list) =
  match sort (a :: b :: rest) with
  | first :: second :: _ -> assert (two_smallest a b rest = (first, second))
  | _ -> assert false
