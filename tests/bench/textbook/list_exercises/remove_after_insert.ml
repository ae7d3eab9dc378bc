(* Removing position i after inserting there returns the inserted item and the original list. *)
let rec insert_at x i xs =
  match xs with
  | y :: rest when i > 0 -> y :: insert_at x (i - 1) rest
  | _ -> x :: xs

let rec remove_at i = function
  | [] -> invalid_arg "remove_at"
  | y :: rest when i = 0 -> (y, rest)
  | y :: rest ->
    let removed, others = remove_at (i - 1) rest in
    (removed, y :: others)

let main (xs : int list) (i : int) (x : int) =
  assume (0 <= i && i <= List.length xs);
  assert (remove_at i (insert_at x i xs) = (x, xs))
