(* Smashing the two heaviest stones together until at most one is left leaves a weight with the parity of the total. *)

(* The priority queue is a list with the heaviest stone first. *)
let rec push w = function
  | top :: rest when top > w -> top :: push w rest
  | queue -> w :: queue

let rec smash = function
  | [] -> 0
  | [ w ] -> w
  | a :: b :: rest -> if a = b then smash rest else smash (push (a - b) rest)

let last_stone stones = smash (List.fold_right push stones [])

let main stones =
  assume (List.for_all (fun w -> w > 0) stones);
  let total = List.fold_left ( + ) 0 stones in
  let left = last_stone stones in
  assert (0 <= left && left <= total);
  assert ((total - left) mod 2 = 0)
