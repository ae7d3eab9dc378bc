(* The index that find_index returns is that of the first element that satisfies the predicate. *)
let find_index p xs =
  let rec from i = function
    | [] -> None
    | x :: rest -> if p x then Some i else from (i + 1) rest
  in
  from 0 xs

let rec take n = function
  | x :: rest when n > 0 -> x :: take (n - 1) rest
  | _ -> []

let main (p : int -> bool) xs =
  match find_index p xs with
  | None -> assert (not (List.exists p xs))
  | Some i -> assert (p (List.nth xs i) && not (List.exists p (take i xs)))
