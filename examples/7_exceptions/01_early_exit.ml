(* An exception that is caught is no failure, and what it carries can have an invariant. *)
exception Negative of int

let rec check l =
  match l with
  | [] -> ()
  | x :: rest -> if x < 0 then raise (Negative x) else check rest

let main l =
  try check l with Negative x -> assert (x < 0 && List.mem x l)
