(* A bag kept as a list of counters reports how often each item was added. *)
let rec add x = function
  | [] -> [ (x, 1) ]
  | (y, n) :: rest when y = x -> (y, n + 1) :: rest
  | entry :: rest -> entry :: add x rest

let multiplicity x bag =
  match List.assoc_opt x bag with
  | Some n -> n
  | None -> 0

let of_list xs = List.fold_left (fun bag x -> add x bag) [] xs

let main (xs : int list) x =
  assert (multiplicity x (of_list xs) = List.length (List.filter (fun y -> y = x) xs))
