(* Removing the element at the position where it was just inserted returns it and the original list. *)
let rec insert_at x i xs =
  match xs with
  | y :: rest when i > 0 -> y :: insert_at x (i - 1) rest
  | _ -> x :: xs

let rec remove_at i = function
  | [] -> invalid_arg "remove_at"
  | x :: rest when i = 0 -> (x, rest)
  | x :: rest ->
    let removed, others = remove_at (i - 1) rest in
    (removed, x :: others)

let main (x : int) i xs =
  assume (0 <= i && i <= List.length xs);
  assert (remove_at i (insert_at x i xs) = (x, xs))
