(* At an index returned by the one-pass search, the items before it and the items after it have the same sum. *)
let sum = List.fold_left ( + ) 0

let equilibrium xs =
  let rec search i left right = function
    | [] -> None
    | x :: rest ->
      if left = right - x then Some i else search (i + 1) (left + x) (right - x) rest
  in
  search 0 0 (sum xs) xs

let rec take n = function
  | x :: rest when n > 0 -> x :: take (n - 1) rest
  | _ -> []

let rec drop n = function
  | _ :: rest when n > 0 -> drop (n - 1) rest
  | xs -> xs

let main xs =
  match equilibrium xs with
  | None -> ()
  | Some i ->
    assert (0 <= i && i < List.length xs);
    assert (sum (take i xs) = sum (drop (i + 1) xs))
