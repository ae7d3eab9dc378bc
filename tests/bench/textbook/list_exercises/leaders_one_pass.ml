(* One pass from the right with a running maximum finds the items that exceed everything after them. *)
let rec leaders_naive = function
  | [] -> []
  | x :: rest ->
    if List.for_all (fun y -> y < x) rest then x :: leaders_naive rest else leaders_naive rest

let leaders l =
  let step x (highest, found) =
    match highest with
    | Some h when x <= h -> (highest, found)
    | _ -> (Some x, x :: found)
  in
  snd (List.fold_right step l (None, []))

let main (l : int list) = assert (leaders l = leaders_naive l)
