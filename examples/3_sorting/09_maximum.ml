(* An invariant can speak of every element of a list. *)
let rec maximum best l =
  match l with
  | [] -> best
  | x :: rest -> maximum (max best x) rest

let main first l x = if List.mem x l then assert (x <= maximum first l)
