(* Removing at the position where an item was inserted returns that item and the original list. *)
let rec insert_at i item xs =
  match xs with
  | x :: rest when i > 0 -> x :: insert_at (i - 1) item rest
  | _ -> item :: xs

let rec remove_at i = function
  | [] -> None
  | x :: rest when i = 0 -> Some (x, rest)
  | x :: rest ->
    (match remove_at (i - 1) rest with
     | None -> None
     | Some (item, others) -> Some (item, x :: others))

let main (xs : int list) (i : int) (item : int) =
  assume (0 <= i && i <= List.length xs);
  assert (remove_at i (insert_at i item xs) = Some (item, xs))
