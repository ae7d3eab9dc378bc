(* The Hamming distance between words of equal length is symmetric and obeys the triangle inequality. *)
let rec distance xs ys =
  match xs, ys with
  | [], [] -> 0
  | x :: xs, y :: ys -> (if x = y then 0 else 1) + distance xs ys
  | _ -> invalid_arg "distance"

let main (a : int list) (b : int list) (c : int list) =
  assume (List.length a = List.length b && List.length b = List.length c);
  assert (distance a b = distance b a);
  assert (distance a c <= distance a b + distance b c)
