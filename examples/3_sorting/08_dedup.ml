(* Removing repeats changes the multiset and keeps the set. eq_as_set is built in too. *)
let rec dedup l =
  match l with
  | [] -> []
  | x :: rest -> if List.mem x rest then dedup rest else x :: dedup rest

let main l = assert (eq_as_set (dedup l) l)
