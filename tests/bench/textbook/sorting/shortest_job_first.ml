(* Serving the jobs from shortest to longest never gives a larger total waiting time than the given order. *)
let rec insert x = function
  | y :: rest when y < x -> y :: insert x rest
  | l -> x :: l

let sort jobs = List.fold_right insert jobs []

(* Each job delays all the jobs behind it. *)
let rec total_wait = function
  | [] -> 0
  | job :: behind -> job * List.length behind + total_wait behind

let main (jobs : int list) =
  assume (List.for_all (fun job -> job > 0) jobs);
  assert (total_wait (sort jobs) <= total_wait jobs)
