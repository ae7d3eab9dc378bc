(* A queue with constant-time concatenation gives up its first item and keeps the others in order. *)
type queue = Nil | One of int | Cat of queue * queue

let concat a b =
  match a, b with
  | Nil, q | q, Nil -> q
  | _ -> Cat (a, b)

let rec pop = function
  | Nil -> None
  | One x -> Some (x, Nil)
  | Cat (a, b) ->
    (match pop a with
     | None -> pop b
     | Some (x, a') -> Some (x, concat a' b))

let rec to_list = function
  | Nil -> []
  | One x -> [ x ]
  | Cat (a, b) -> to_list a @ to_list b

let main q =
  match pop q with
  | None -> assert (to_list q = [])
  | Some (x, rest) -> assert (to_list q = x :: to_list rest)
