(* A list of n items has n - k + 1 windows of k consecutive items, or none if it is shorter than k. *)
let rec take_exactly k xs =
  match k, xs with
  | 0, _ -> Some []
  | _, [] -> None
  | _, x :: rest ->
    (match take_exactly (k - 1) rest with
     | None -> None
     | Some front -> Some (x :: front))

let rec windows k xs =
  match xs, take_exactly k xs with
  | _ :: rest, Some window -> window :: windows k rest
  | _ -> []

let main k (xs : int list) =
  assume (k >= 1);
  let ws = windows k xs in
  assert (List.length ws = max 0 (List.length xs - k + 1));
  assert (List.for_all (fun w -> List.length w = k) ws)
