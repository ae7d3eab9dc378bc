(* The edit distance of two lists is at least the difference of their lengths and at most the greater length. *)
let min3 a b c = min a (min b c)

let rec edit_distance xs ys =
  match xs, ys with
  | [], _ -> List.length ys
  | _, [] -> List.length xs
  | x :: xs', y :: ys' ->
    if x = y then edit_distance xs' ys'
    else 1 + min3 (edit_distance xs' ys) (edit_distance xs ys') (edit_distance xs' ys')

let main (xs : int list) (ys : int list) =
  let d = edit_distance xs ys in
  let m = List.length xs and n = List.length ys in
  assert (abs (m - n) <= d && d <= max m n)
