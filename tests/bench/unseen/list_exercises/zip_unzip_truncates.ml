(* Unzipping the zip of two lists gives both lists cut to the length of the shorter. *)
let rec zip xs ys =
  match xs, ys with
  | x :: xs', y :: ys' -> (x, y) :: zip xs' ys'
  | _ -> []

let unzip pairs = List.fold_right (fun (x, y) (xs, ys) -> (x :: xs, y :: ys)) pairs ([], [])

let rec take n = function
  | x :: rest when n > 0 -> x :: take (n - 1) rest
  | _ -> []

let main (xs : int list) (ys : int list) =
  let n = min (List.length xs) (List.length ys) in
  assert (unzip (zip xs ys) = (take n xs, take n ys))
