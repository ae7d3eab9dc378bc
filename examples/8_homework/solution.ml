(* The teacher's solution. Its entries are the functions that it does not use itself: rev and least.
   The assume leaves the empty list out of the exercise. *)
let rec rev_onto done_ l = match l with [] -> done_ | x :: rest -> rev_onto (x :: done_) rest

let rev l = rev_onto [] l

let least (l : int list) =
  assume (l <> []);
  List.hd (List.sort compare l)
