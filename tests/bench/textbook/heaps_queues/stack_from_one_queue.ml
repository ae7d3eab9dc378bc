(* A stack kept in one queue, which is rotated after every push, holds the same items as a list stack. *)
type op = Push of int | Pop

let enqueue x q = q @ [ x ]
let dequeue = function [] -> None | x :: rest -> Some (x, rest)

let rec rotate n q =
  if n = 0 then q
  else
    match dequeue q with
    | None -> q
    | Some (x, rest) -> rotate (n - 1) (enqueue x rest)

let step q = function
  | Push x -> rotate (List.length q) (enqueue x q)
  | Pop -> (match dequeue q with None -> q | Some (_, rest) -> rest)

let model stack op =
  match op, stack with
  | Push x, _ -> x :: stack
  | Pop, [] -> []
  | Pop, _ :: rest -> rest

let main ops = assert (List.fold_left step [] ops = List.fold_left model [] ops)
