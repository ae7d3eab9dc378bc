(* Taking successive differences and taking running sums undo each other. *)
let rec differences previous = function
  | [] -> []
  | x :: rest -> (x - previous) :: differences x rest

let running_sums xs =
  let step (sum, sums) x = (sum + x, (sum + x) :: sums) in
  List.rev (snd (List.fold_left step (0, []) xs))

let main (xs : int list) =
  assert (running_sums (differences 0 xs) = xs);
  assert (differences 0 (running_sums xs) = xs)
