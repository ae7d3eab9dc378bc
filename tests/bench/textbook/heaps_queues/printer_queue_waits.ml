(* Serving the shortest print job first never gives a longer total wait than serving in order of arrival. *)
let rec enqueue job = function
  | first :: rest when first < job -> first :: enqueue job rest
  | queue -> job :: queue

let shortest_first jobs = List.fold_right enqueue jobs []

(* The sum of the times at which the jobs start, when the printer is free at time now. *)
let rec total_wait now = function
  | [] -> 0
  | job :: rest -> now + total_wait (now + job) rest

let main jobs =
  assume (List.for_all (fun job -> job > 0) jobs);
  assert (total_wait 0 (shortest_first jobs) <= total_wait 0 jobs)
