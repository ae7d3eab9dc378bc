(* Any postage of eight or more can be paid exactly with stamps of three and five, using at most two fives. *)
exception Impossible

let rec stamps = function
  | n when n < 8 -> raise Impossible
  | 8 -> [ 3; 5 ]
  | 9 -> [ 3; 3; 3 ]
  | 10 -> [ 5; 5 ]
  | n -> 3 :: stamps (n - 3)

let main postage =
  assume (postage >= 8);
  let used = stamps postage in
  assert (List.for_all (fun s -> s = 3 || s = 5) used);
  assert (List.fold_left ( + ) 0 used = postage);
  assert (List.length (List.filter (( = ) 5) used) <= 2)
